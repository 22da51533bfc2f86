// Writes Weir's input and reads both its outputs, with none of Weir's code.
// Usage: node client.js BROKER REGISTRY INPUT CENSORED FLAGGED prefix|header
const assert = require("node:assert/strict");
const { Kafka, logLevel, Partitioners } = require("kafkajs");
const {
  AvroDeserializer,
  AvroSerializer,
  HeaderSchemaIdSerializer,
  PrefixSchemaIdSerializer,
  SchemaRegistryClient,
  SerdeType,
} = require("@confluentinc/schemaregistry");

const [broker, url, input, censored, flagged, framing] = process.argv.slice(2);
const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING, retry: { retries: 10 } });
const newClient = () => new SchemaRegistryClient({ baseURLs: [url], createAxiosDefaults: { proxy: false } });

const body = {
  type: "record",
  name: "Body",
  namespace: "chat",
  fields: [
    { name: "text", type: ["null", "string"] },
    { name: "tags", type: { type: "array", items: "string" } },
  ],
};
const firstFields = [
  { name: "user", type: "string" },
  { name: "body", type: "chat.Body" },
  { name: "score", type: "double" },
];
const laterFields = [{ name: "pinned", type: "boolean", default: false }, ...firstFields];

const post = (text, tags, more) => ({ ...more, user: "zoë", body: { text, tags }, score: 1.1 });
const cases = [
  [firstFields, post("hello 😀", []), post("hello 😀", [])],
  [firstFields, post("well sh1t 😀", ["ok"]), post("well **** 😀", ["ok"])],
  [laterFields, post(null, ["shit"], { pinned: true }), post(null, ["****"], { pinned: true })],
];

async function register(client, fields) {
  const subject = `${input}-body`;
  await client.register(subject, { schema: JSON.stringify(body) });
  return client.register(`${input}-value`, {
    schema: JSON.stringify({ type: "record", name: "Post", namespace: "chat", fields }),
    references: [{ name: "chat.Body", subject, version: 1 }],
  });
}

async function write() {
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  for (const [fields, sent] of cases) {
    await register(newClient(), fields);
    const serializer = new AvroSerializer(newClient(), SerdeType.VALUE, {
      useLatestVersion: true,
      schemaIdSerializer: framing === "header" ? HeaderSchemaIdSerializer : PrefixSchemaIdSerializer,
    });
    const headers = {};
    const value = await serializer.serialize(input, sent, headers);
    assert.equal("__value_schema_id" in headers, framing === "header");
    await producer.send({ topic: input, messages: [{ key: "room", value, headers }] });
  }
  await producer.disconnect();
}

async function read(topic, count) {
  const consumer = kafka.consumer({ groupId: `${topic}-reader`, maxWaitTimeInMs: 100 });
  await consumer.subscribe({ topic, fromBeginning: true });
  const messages = [];
  await new Promise((resolve, reject) => {
    const eachMessage = async ({ message }) => messages.push(message) === count && resolve();
    consumer.run({ eachMessage }).catch(reject);
  });
  await consumer.disconnect();
  const deserializer = new AvroDeserializer(newClient(), SerdeType.VALUE, {});
  const values = messages.map((m) => deserializer.deserialize(topic, m.value, m.headers));
  return JSON.parse(JSON.stringify(await Promise.all(values)));
}

async function main() {
  await write();
  assert.deepEqual(await read(censored, cases.length), cases.map(([, , expected]) => expected));
  assert.deepEqual(
    (await read(flagged, 2)).map((e) => [e.action, e.user, e.texts[0].field, e.texts[0].matches[0].raw]),
    [
      ["mask", "zoë", "body.text", "sh1t"],
      ["mask", "zoë", "body.tags", "shit"],
    ],
  );
  assert.equal((await newClient().getAllVersions(`${censored}-value`)).length, 2);
  console.log("read back as expected");
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
