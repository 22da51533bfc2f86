const KIND_TONES = {block: 'accent', regex: 'accent', allow: 'pass', safe: 'pass', policy: 'flag'};

const loadRules = latest(
  () => ask('rules', {search: $('search').value}),
  showRules,
  error => $('rules-note').replaceChildren(
    el('div', 'empty', el('b', '', 'The rules cannot be read'),
      el('p', '', sentence(error.message)), button('Try again', loadRules))));

function showRules({total, matching, rules, rejected}) {
  const rows = [...Object.entries(rejected).map(rejectedRow), ...rules.map(ruleRow)];
  $('rules').replaceChildren(...rows);
  let note = '';
  if (!rows.length) {
    note = total
      ? el('div', 'empty', el('b', '', 'No rule matches'), 'The built-in lists are not searched.')
      : el('div', 'empty', el('b', '', 'No rules of your own yet'), 'Only the built-in lists apply.');
  } else if (matching > rules.length) {
    note = el('p', 'note quiet', `The first ${rules.length} of ${count(matching)}. Search for the rest.`);
  }
  $('rules-note').replaceChildren(note);
}

function inWords(value) {
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'object' ? Object.entries(value).map(pair => pair.join('=')).join(', ') : value;
}

function ruleRow({id, rule, expired}) {
  const {kind = 'block', term, scope, ...rest} = rule;
  const fields = Object.entries(rest).map(([name, value]) => value === true ? name : `${name} ${inWords(value)}`);
  const row = el('li', '',
    el('span', `badge ${expired ? '' : KIND_TONES[kind] ?? ''}`, kind),
    el('div', 'body',
      el('p', 'text', term ?? fields.join('; ')),
      details(scope ?? 'everywhere', ...(term ? fields : []), expired && 'expired')),
    removeButton(id, () => ask('rules/add', {id}, rule)));
  row.title = id;
  return row;
}

function rejectedRow([id, reason]) {
  return el('li', '',
    el('span', 'badge mask', 'rejected'),
    el('div', 'body', el('p', 'text', id), details(reason)),
    removeButton(id));
}

function removeButton(id, undo) {
  return button('Remove', async () => {
    await ask('rules/remove', {id}, {});
    toast(`Removed ${id}`, undo);
    loadRules();
  });
}

/** Undoes a publication, which may have replaced another rule. */
function takeBack({id, replaced}) {
  return replaced ? ask('rules/add', {id}, replaced) : ask('rules/remove', {id}, {});
}

function hits({count: all, first}, what, separator) {
  const shown = all > first.length ? [...first, '…'] : first;
  return el('p', 'quiet text', all ? `${what}:\n${shown.join(separator)}` : what);
}

function findings({warnings, words, messages, tried}) {
  return [
    ...warnings.map(warning => el('p', 'warning', sentence(warning))),
    words
      ? hits(words, `Dictionary words hit (${count(words.count)})`, ', ')
      : el('p', 'quiet', 'Not tried on ordinary words: see rules.dictionary'),
    hits(messages, `Messages changed (${count(messages.count)} of the last ${count(tried)})`, '\n'),
  ];
}

async function publish(rule, trial) {
  const published = await ask('rules/add', {}, rule);
  $('add').elements.term.value = '';
  $('trial').replaceChildren(...findings({...trial, warnings: []}));
  toast(`${published.replaced ? 'Replaced' : 'Added'} ${published.id}`, () => takeBack(published));
  loadRules();
}

// A rule is tried first, and one with warnings waits for a second click.
$('add').onsubmit = async event => {
  event.preventDefault();
  const rule = filledIn($('add'));
  if (rule.kind !== 'alias') delete rule.as;
  $('add-rule').disabled = true;
  $('trial').replaceChildren(el('p', 'quiet', 'Trying it on ordinary words and recent messages…'));
  try {
    const trial = await ask('rules/test', {}, rule);
    if (trial.warnings.length) {
      const confirm = button(`Add “${rule.term}” anyway`, () => publish(rule, trial));
      $('trial').replaceChildren(...findings(trial), confirm);
    } else {
      await publish(rule, trial);
    }
  } catch (error) {
    $('trial').replaceChildren(el('p', 'error', sentence(error.message)));
  } finally {
    $('add-rule').disabled = false;
  }
};

$('add').oninput = () => {
  $('alias').hidden = $('add').elements.kind.value !== 'alias';
  $('trial').replaceChildren();
};
$('search').oninput = loadRules;
