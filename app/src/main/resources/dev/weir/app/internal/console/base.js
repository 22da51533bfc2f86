// The scripts are joined into one, in the order that Page.java gives.
'use strict';

const $ = id => document.getElementById(id);

/** Makes an element. Children that are strings become text, never markup. */
function el(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

/** Makes a button that is disabled while its action runs, and reports its failure. */
function button(label, action, className = 'small') {
  const element = el('button', className, label);
  element.type = 'button';
  element.onclick = async () => {
    element.disabled = true;
    try {
      await action(element);
    } catch (error) {
      toast(sentence(error.message));
    } finally {
      element.disabled = false;
    }
  };
  return element;
}

const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);
const details = (...parts) => el('p', 'quiet', parts.filter(Boolean).join(' · '));
const count = number => number.toLocaleString('en');
const filledIn = form => Object.fromEntries([...new FormData(form)].filter(([, value]) => value));

/** Returns the text with each span marked. Offsets count UTF-16 units, as JavaScript does. */
function highlighted(text, spans) {
  const element = el('p', 'text');
  element.dir = 'auto';
  let done = 0;
  for (const {start, end} of [...spans].sort((a, b) => a.start - b.start)) {
    if (end > done && start < text.length) {
      const from = Math.max(start, done);
      element.append(text.slice(done, from), el('mark', '', text.slice(from, end)));
      done = end;
    }
  }
  element.append(text.slice(done));
  return element;
}

let toastTimer;

function toast(text, undo) {
  const undoing = undo && button('Undo', async () => {
    await undo();
    toast('Undone');
  });
  const dismiss = () => $('toast').replaceChildren();
  $('toast').replaceChildren(el('span', '', text), undoing || '', button('Close', dismiss));
  clearTimeout(toastTimer);
  // The chance to undo does not run out.
  if (!undo) toastTimer = setTimeout(dismiss, 10000);
}

/** Calls Weir: a POST if there is a body. Paths are relative, so that a proxy can add a prefix. */
async function ask(path, query = {}, body) {
  const token = sessionStorage.getItem('weir-token');
  const response = await fetch(`console/${path}?${new URLSearchParams(query)}`, {
    method: body ? 'POST' : 'GET',
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(path === 'overview' ? 10000 : 120000),
  }).catch(() => {
    throw new Error('Weir is not answering');
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) {
    const error = new Error(answer.error ?? `Weir answered ${response.status}`);
    throw Object.assign(error, {status: response.status});
  }
  return answer;
}

/** Returns a function that loads after a pause in the calls, and shows only the newest answer. */
function latest(load, show, showError) {
  let calls = 0;
  return () => {
    const call = ++calls;
    const ifNewest = action => value => call === calls && action(value);
    setTimeout(ifNewest(() => load().then(ifNewest(show), ifNewest(showError))), 150);
  };
}
