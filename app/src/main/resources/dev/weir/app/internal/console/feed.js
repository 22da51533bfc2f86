const FEED_LENGTH = 100;
const BUTTONS_FOR_A_MESSAGE = 3;
let waitingEvents = [];

function allowButton(event, text, match, alone) {
  const label = alone ? 'Allow this' : `Allow “${match.raw}”`;
  const element = button(label, async () => {
    const message = {text: text.original, scope: event.scope, lang: event.lang};
    const published = await ask('rules/allow', {start: match.start, end: match.end}, message);
    const done = el('span', 'badge pass', 'allowed');
    element.replaceWith(done);
    const {term, scope} = published.rule;
    toast(`“${term}” is now allowed ${scope ? `in ${scope}` : 'everywhere'}`, async () => {
      await takeBack(published);
      done.replaceWith(element);
    });
  });
  element.title = `Allow “${match.raw}” ${event.scope ? `in ${event.scope}` : 'everywhere'}`;
  return element;
}

function feedRow(event) {
  const found = event.texts.flatMap(text => text.matches.map(match => ({text, match})));
  const distinct = [...new Map(found.map(each => [each.match.raw.toLowerCase(), each])).values()];
  const labels = new Set(found.map(({match}) => `${match.severity} ${match.category}`));
  const time = new Date(event.timestamp).toLocaleTimeString([], {hourCycle: 'h23'});
  return el('li', '',
    el('span', `badge ${event.shadow ? '' : event.action}`, event.shadow ? 'shadow' : event.action),
    el('div', 'body',
      ...event.texts.map(text => highlighted(text.original, text.matches)),
      details(time, event.user, event.scope, event.reason !== 'match' && event.reason, ...labels,
        event.truncated && 'cut short')),
    el('div', 'buttons', ...distinct.slice(0, BUTTONS_FOR_A_MESSAGE).map(({text, match}) =>
      allowButton(event, text, match, distinct.length === 1))));
}

/** Adds events at the top, but never while the list would move under a pointer or a key. */
function showFlagged(events) {
  const feed = $('feed');
  waitingEvents = [...waitingEvents, ...events].slice(-FEED_LENGTH);
  const pointedAt = matchMedia('(hover: hover)').matches && feed.matches(':hover');
  const held = pointedAt || feed.querySelector(':focus-visible') !== null;
  $('feed-held').hidden = !held;
  if (held) return;
  feed.prepend(...waitingEvents.reverse().map(feedRow));
  waitingEvents = [];
  [...feed.children].slice(FEED_LENGTH).forEach(row => row.remove());
  $('feed-empty').hidden = feed.children.length > 0;
}
