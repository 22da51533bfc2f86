FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip=true -Pimage -pl app -am package

# Not Alpine: RocksDB wants libstdc++, and Compose's health check wants bash.
FROM eclipse-temurin:17.0.16_8-jre-noble
# The word list is what a new rule is tried on.
RUN apt-get update \
    && apt-get install -y --no-install-recommends wamerican \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home weir \
    && install -d -o 10001 /var/lib/weir
COPY --from=build /src/app/target/image /opt/weir
ENV PATH=/opt/weir/bin:$PATH
ENV JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
ENV WEIR_HTTP_BIND=0.0.0.0
ENV WEIR_HTTP_PORT=8080
ENV WEIR_KAFKA_STATE_DIR=/var/lib/weir/state
ENV WEIR_LOG_FORMAT=json
USER 10001
EXPOSE 8080
ENTRYPOINT ["weir"]
CMD ["run"]
