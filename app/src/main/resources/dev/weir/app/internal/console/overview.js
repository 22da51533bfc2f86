const POLL_MILLIS = 1000;
const SMOOTHED_STEPS = 5;
const sum = values => values.reduce((a, b) => a + b, 0);
const rateOf = action => ({name: action, tone: action, value: point => point.rates[action]});

const charts = [
  chart($('traffic'), linear,
    [{name: 'messages', tone: 'accent', value: point => sum(Object.values(point.rates))}],
    'No messages lately'),
  chart($('actions'), linear, ['flag', 'mask', 'block'].map(rateOf), 'Nothing acted on lately'),
  chart($('delay'), logarithmic, [
    {name: 'median', tone: 'accent', value: point => point.p50},
    {name: '99th percentile', tone: 'flag', value: point => point.p99},
  ], 'No messages lately'),
];

let cursor = {};
let rulesSeen;

/** Averages each rate over its last few steps, since a handful of events makes a comb. */
function smoothed(history) {
  return history.map((point, i) => {
    const steps = history.slice(Math.max(0, i + 1 - SMOOTHED_STEPS), i + 1);
    const mean = action => [action, sum(steps.map(step => step.rates[action])) / steps.length];
    return {...point, rates: Object.fromEntries(Object.keys(point.rates).map(mean))};
  });
}

function showState(state, tone, problem = '') {
  $('state').textContent = state;
  $('state').className = `state ${tone}`;
  $('banner').textContent = problem;
  $('banner').hidden = !problem;
  $('main').classList.toggle('stale', tone === 'block');
}

function showFigures({application, instance, messages, deadLetters, lag, rules}) {
  const all = sum(Object.values(messages));
  const acted = all - messages.pass;
  $('identity').textContent = [`application ${application}`, instance].filter(Boolean).join(' · ');
  $('messages').textContent = count(all);
  $('acted').textContent = count(acted);
  $('acted-note').textContent = all ? `${(100 * acted / all).toFixed(1)}% of messages` : 'no messages yet';
  $('dead').textContent = count(deadLetters);
  $('lag').textContent = lag === null ? '–' : count(lag);
  $('rule-count').textContent = rules ? count(rules.count) : '–';
  $('rule-version').textContent = rules ? `version ${rules.version.slice(0, 8)}` : 'loading';
}

function show(overview) {
  const {state, started, feed, history, rules} = overview;
  $('sign-in').hidden = true;
  $('main').hidden = false;
  if (state === 'running') {
    showState(state, 'pass');
  } else {
    showState(state.replace('-', ' '), state.endsWith('error') ? 'block' : 'mask',
      state === 'starting' ? 'Weir is connecting to Kafka and loading its rules.' : '');
  }
  showFigures(overview);
  const points = smoothed(history);
  charts.forEach(update => update(points));
  showFlagged(feed.map(entry => entry.event));
  cursor = {started, after: feed.at(-1)?.number ?? (started === cursor.started ? cursor.after : 0)};
  if (rules && rulesSeen !== `${started} ${rules.changes}`) {
    rulesSeen = `${started} ${rules.changes}`;
    loadRules();
    tryMessage();
  }
}

function askForToken() {
  showState('Signed out', '');
  $('main').hidden = true;
  $('sign-in').hidden = false;
  $('sign-in-error').hidden = !sessionStorage.getItem('weir-token');
  sessionStorage.removeItem('weir-token');
  $('sign-in').querySelector('button').disabled = false;
  $('token').select();
}

async function poll() {
  try {
    if (!document.hidden) show(await ask('overview', cursor));
  } catch (error) {
    if (error.status === 401) return askForToken();
    $('sign-in').hidden = true;
    $('main').hidden = false;
    showState('Unreachable', 'block', `${sentence(error.message)}. These figures are old; trying again.`);
  }
  setTimeout(poll, POLL_MILLIS);
}

$('sign-in').onsubmit = event => {
  event.preventDefault();
  // A header holds only ASCII, and so does a token.
  sessionStorage.setItem('weir-token', $('token').value.trim().replace(/[^!-~]/g, '?'));
  $('sign-in').querySelector('button').disabled = true;
  poll();
};

poll();
