const PLOT = {left: 46, right: 16, top: 8, bottom: 118, height: 140};

function shape(tag, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.textContent = text;
  return element;
}

const brief = new Intl.NumberFormat('en', {notation: 'compact', maximumFractionDigits: 1}).format;

/** Returns a round top for an axis, whose half is round too. */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 3, 4, 6, 8, 10].find(step => step * power >= value);
}

/** A scale gives the levels to label, and a value's share of the height. */
function linear(most) {
  const top = roundUp(Math.max(most, 1));
  return {levels: [0, top / 2, top], share: value => value / top};
}

/** For delays, where one slow moment would flatten the rest. */
function logarithmic(most) {
  const powers = Math.max(2, Math.ceil(Math.log10(most)));
  return {
    levels: Array.from({length: powers + 1}, (_, power) => 10 ** power),
    share: value => Math.log10(Math.max(value, 1)) / powers,
  };
}

/** Splits a series where it has no value, since a gap is not a zero. */
function runs(points, value) {
  const all = [[]];
  points.forEach(point => value(point) === null ? all.push([]) : all.at(-1).push(point));
  return all.filter(run => run.length);
}

/** Adds a chart to a figure and returns the function that gives it new points. */
function chart(figure, scale, series, whenEmpty) {
  const svg = shape('svg', {role: 'img', 'aria-label': `Chart of ${figure.id}`});
  const legend = el('figcaption', 'legend');
  figure.append(svg, legend);
  let points = [];
  let pointer = null;

  function draw() {
    if (!points.length) return;
    const right = svg.clientWidth - PLOT.right;
    const end = points.at(-1).time;
    const minutes = Math.min(5, Math.max(1, Math.ceil((end - points[0].time) / 60000)));
    const visible = points.filter(point => end - point.time <= minutes * 60000);
    const most = Math.max(...series.flatMap(({value}) => visible.map(value)));
    const {levels, share} = scale(most);
    const x = time => right - (end - time) / (minutes * 60000) * (right - PLOT.left);
    const y = value => PLOT.bottom - share(value) * (PLOT.bottom - PLOT.top);
    const label = (text, x, y, anchor) => shape('text', {x, y, 'text-anchor': anchor}, text);

    svg.replaceChildren(
      label(`${minutes} min ago`, PLOT.left, PLOT.height - 6, 'start'),
      label('now', right, PLOT.height - 6, 'end'));
    for (const level of most ? levels : [0]) {
      svg.append(
        shape('line', {class: 'grid', x1: PLOT.left, x2: right, y1: y(level), y2: y(level)}),
        label(brief(level), PLOT.left - 8, y(level) + 4, 'end'));
    }
    if (!most) svg.append(label(whenEmpty, (PLOT.left + right) / 2, PLOT.height / 2, 'middle'));
    for (const {tone, value} of most ? series : []) {
      for (const run of runs(visible, value)) {
        const line = `M${run.map(point => `${x(point.time)} ${y(value(point))}`).join('L')}h0`;
        svg.append(
          shape('path', {class: `area ${tone}`, d: `${line}V${y(0)}H${x(run[0].time)}Z`}),
          shape('path', {class: `curve ${tone}`, d: line}));
      }
    }

    const read = (pointer !== null && visible.find(point => x(point.time) >= pointer)) || visible.at(-1);
    if (pointer !== null) {
      const at = x(read.time);
      svg.append(shape('line', {class: 'cursor', x1: at, x2: at, y1: PLOT.top, y2: PLOT.bottom}));
    }
    legend.replaceChildren(...series.map(({name, tone, value}) =>
      el('span', tone, `${name} `, el('b', '', value(read) === null ? '–' : brief(value(read))))));
  }

  svg.onpointermove = event => {
    pointer = event.clientX - svg.getBoundingClientRect().left;
    draw();
  };
  svg.onpointerleave = () => {
    pointer = null;
    draw();
  };
  new ResizeObserver(draw).observe(figure);
  return next => {
    points = next;
    draw();
  };
}
