// The URL is the only state: every control changes it, and show() draws what it says.
const $ = id => document.getElementById(id);
const state = () => new URLSearchParams(location.search);
const number = n => n.toLocaleString('en');
let latest;
let latestWords;

// Text reaches the page only as text nodes, so nothing typed or stored can become markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// The current URL with some parameters changed. Any change but to the page starts again from page 1.
function urlWith(changes) {
  const params = state();
  for (const [name, value] of Object.entries({page: null, ...changes})) {
    if (value) params.set(name, value); else params.delete(name);
  }
  return '?' + params;
}

async function get(path, signal) {
  const response = await fetch(path, {signal});
  const body = await response.json();
  if (!response.ok) throw new Error(body.detail ?? response.statusText);
  return body;
}

function go(url) {
  if (url !== location.search) history.pushState(null, '', url);
  return show();
}

async function show() {
  const params = state();
  const text = params.get('q')?.trim() ?? '';
  params.set('mode', params.get('mode') ?? 'hybrid');
  $('q').value = text;
  $('search').elements.mode.value = params.get('mode');
  document.title = text ? `${text} – Reverse dictionary` : 'Reverse dictionary';
  latest?.abort();
  showWords();
  if (!text) return showMessage('');
  const {signal} = latest = new AbortController();
  $('answer').ariaBusy = 'true';
  try {
    showAnswer(await get('api/search?' + params, signal));
  } catch (error) {
    if (!signal.aborted) showMessage(`The search failed: ${error.message}`);
  }
}

// Runs on every keystroke. A newer one cancels it, so that a slow answer never replaces a later one.
async function showWords() {
  latestWords?.abort();
  const {signal} = latestWords = new AbortController();
  const text = $('q').value;
  let page = {hits: []};
  try {
    if (text.trim()) page = await get('api/words?' + new URLSearchParams({q: text}), signal);
  } catch (error) {
    if (signal.aborted) return;
    $('summary').textContent = `The search for words failed: ${error.message}`;
  }
  const link = (q, title, label) => element('a', {href: '?' + new URLSearchParams({q}), title}, label);
  const senses = page.loosened ? [] : page.hits.map(hit => hit.doc);
  $('words').replaceChildren(...senses.map(({words, definition}) => link(definition, definition, words.join(', '))));
  $('words').hidden = !senses.length;
  $('correction').replaceChildren(...(page.correction ? ['Did you mean ', link(page.correction, '', page.correction), '?'] : []));
  $('correction').hidden = !page.correction;
}

function showMessage(message) {
  $('summary').textContent = message;
  $('answer').hidden = true;
}

function showAnswer({total, page, pages, results, facets, requests}) {
  $('summary').textContent = total
      ? `${number(total)} ${total === 1 ? 'meaning' : 'meanings'} for “${$('q').value}”`
      : `Nothing for “${$('q').value}”. Try other words, another mode or fewer filters.`;
  $('results').replaceChildren(...results.map(entry));
  for (const [field, buckets] of Object.entries(facets)) $(field).replaceChildren(...facet(field, buckets));
  $('paging').replaceChildren(
      page > 1 ? element('a', {href: urlWith({page: page - 1}), rel: 'prev'}, '← Previous') : '',
      pages > 1 ? element('span', {}, `Page ${page} of ${number(pages)}`) : '',
      page < pages ? element('a', {href: urlWith({page: page + 1}), rel: 'next'}, 'Next →') : '');
  $('requests').replaceChildren(...requests.map(request));
  $('answer').hidden = false;
  $('answer').ariaBusy = 'false';
}

function entry({id, words, highlighted, examples, partOfSpeech, category}) {
  const similar = element('p', {className: 'chips'});
  return element('li', {},
      element('h2', {}, element('dfn', {}, words[0]), ' ', element('i', {}, partOfSpeech)),
      words.length > 1 ? element('p', {className: 'also'}, 'also ', words.slice(1).join(', ')) : '',
      element('p', {className: 'definition'}, ...highlighted.map((part, i) => i % 2 ? element('mark', {}, part) : part)),
      examples.length ? element('p', {className: 'example'}, element('q', {}, examples[0])) : '',
      element('details', {ontoggle: event => event.target.open && showSimilar(id, similar)},
          element('summary', {}, 'Similar words', element('small', {}, category)), similar));
}

async function showSimilar(id, place) {
  try {
    const senses = await get('api/similar/' + encodeURIComponent(id));
    const links = senses.map(({words, definition}) =>
        element('a', {href: '?' + new URLSearchParams({q: definition}), title: definition}, words[0]));
    place.replaceChildren(...(links.length ? links : ['None yet: the meanings are still being encoded.']));
  } catch (error) {
    place.textContent = `The search failed: ${error.message}`;
  }
}

function facet(field, buckets) {
  const chosen = state().get(field);
  // A filter that matches nothing has no bucket, but must stay in sight so that it can be switched off.
  const missing = chosen && !buckets.some(({value}) => value === chosen) ? [{value: chosen, count: 0}] : [];
  return [...missing, ...buckets].map(({value, count}) => element('li', {},
      element('a', {href: urlWith({[field]: value === chosen ? null : value}), ariaCurrent: value === chosen},
          value, element('span', {}, number(count)))));
}

function request(params) {
  const shorten = value => value.replace(/(\[(?:[-\d.E]+, ?){3})[-\d.E, ]+]/, '$1…]');
  return element('dl', {}, ...Object.entries(params).flatMap(([name, values]) =>
      values.map(value => element('div', {}, element('dt', {}, name), element('dd', {}, shorten(value))))));
}

async function followEncoding() {
  try {
    const {total, encoded} = await get('api/status');
    $('encoding').hidden = encoded >= total;
    if (encoded >= total) return;
    Object.assign($('progress'), {max: total, value: encoded});
    $('progress-text').textContent =
        `Learning what the words mean: ${number(encoded)} of ${number(total)}. Semantic results get better as this fills.`;
  } catch {
    $('progress-text').textContent = 'Waiting for the server…';
  }
  setTimeout(followEncoding, 1000);
}

function submit(event) {
  event.preventDefault();
  const changes = Object.fromEntries(new FormData($('search')));
  const isNewText = changes.q !== state().get('q');
  go(urlWith(isNewText ? {...changes, partOfSpeech: null, category: null} : changes));
}

$('search').addEventListener('submit', submit);
$('q').addEventListener('input', showWords);
$('modes').addEventListener('change', submit);
document.addEventListener('click', async event => {
  const link = event.target.closest('a[href^="?"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const params = new URLSearchParams(link.search);
  params.set('mode', $('search').elements.mode.value);
  await go('?' + params);
  // The link itself may be gone, which would send a keyboard user back to the top.
  $('summary').focus();
});
addEventListener('popstate', show);
show();
followEncoding();
