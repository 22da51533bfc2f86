const tryMessage = latest(
  async () => {
    const message = filledIn($('try'));
    return message.text && {message, result: await ask('try', {}, message)};
  },
  tried => $('tried').replaceChildren(...(tried ? verdict(tried) : [])),
  error => $('tried').replaceChildren(el('p', 'error', sentence(error.message))));

function verdict({message, result}) {
  return [
    el('div', 'verdict',
      el('span', `badge ${result.action}`, result.action),
      el('div', '',
        highlighted(message.text, result.matches),
        result.action === 'mask' && highlighted(result.text, []))),
    ...result.why.map(line => el('p', 'quiet', line)),
  ];
}

$('try').oninput = tryMessage;
$('try').onsubmit = event => event.preventDefault();
