const PAGE_SIZE = 9;
const $ = id => document.getElementById(id);
const euros = new Intl.NumberFormat('en', {style: 'currency', currency: 'EUR'});
let pending;

// Text reaches the page only as text nodes, so nothing typed or stored can become markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

async function request(url, options) {
  const response = await fetch(url, options);
  const body = await response.json();
  if (!response.ok) throw new Error(body.detail ?? body.error);
  return body;
}

// The page's own URL takes the parameters of /api/products, so a search survives a reload and can be shared.
function search(page = 0) {
  const params = new URLSearchParams([...new FormData($('search')), ['page', page]].filter(([, value]) => value));
  history.replaceState(null, '', '?' + params);
  return load(params);
}

async function load(params) {
  pending?.abort();
  const {signal} = pending = new AbortController();
  try {
    show(await request(`api/products?size=${PAGE_SIZE}&${params}`, {signal}), params);
  } catch (error) {
    if (signal.aborted) return;
    $('summary').textContent = `The search failed: ${error.message}`;
    $('products').replaceChildren();
    $('paging').hidden = true;
  }
}

function show({hits, total, start, facets, correction, loosened}, params) {
  $('summary').replaceChildren(
      `${total || 'No'} ${total === 1 ? 'product' : 'products'}`,
      ...(correction ? [' for ', element('strong', {}, correction)] : []),
      loosened ? ' with some of these words' : '');
  $('products').replaceChildren(...hits.map(({doc, highlights}) => card(doc, highlights)));
  for (const name of ['brand', 'price']) showFacet(name, facets[name] ?? [], params.getAll(name));
  showPaging(Math.floor(start / PAGE_SIZE), Math.ceil(total / PAGE_SIZE));
}

function showFacet(name, buckets, ticked) {
  const focused = document.activeElement.name === name && document.activeElement.value;
  $(name).replaceChildren(...buckets.map(({value, count}) => element('label', {className: count ? '' : 'empty'},
      element('input', {type: 'checkbox', name, value, checked: ticked.includes(value)}),
      value,
      element('small', {}, count))));
  [...$(name).querySelectorAll('input')].find(box => box.value === focused)?.focus();
}

function showPaging(page, pages) {
  $('paging').hidden = page === 0 && pages < 2;
  $('position').textContent = `Page ${page + 1} of ${pages}`;
  Object.assign($('previous'), {disabled: page === 0, onclick: () => search(Math.min(page, pages) - 1)});
  Object.assign($('next'), {disabled: page + 1 >= pages, onclick: () => search(page + 1)});
}

function card(product, highlights = {}) {
  const text = field => highlights[field]?.length ? marked(highlights[field][0]) : [product[field]];
  const item = element('li', {},
      element('p', {className: 'brand'}, product.brand, element('small', {}, product.category)),
      element('h2', {}, ...text('name')),
      element('p', {className: 'description'}, ...text('description')),
      element('div', {className: 'bar'},
          element('span', {className: 'price'}, euros.format(product.price)),
          element('button', {type: 'button', ariaLabel: `Edit ${product.name}`, onclick: () => edit(product, item)}, 'Edit')));
  item.dataset.category = product.category;
  return item;
}

// A highlight is escaped text with <em> around the matches.
function marked(snippet) {
  const parts = new DOMParser().parseFromString(snippet, 'text/html').body.childNodes;
  return [...parts].map(part => part.nodeName === 'EM' ? element('mark', {}, part.textContent) : part.textContent);
}

function edit(product, item) {
  for (const field of ['name', 'description', 'price']) $('edit').elements[field].value = product[field];
  $('problem').textContent = '';
  $('edit').onsubmit = async event => {
    event.preventDefault();
    try {
      const saved = card(await request('api/products/' + encodeURIComponent(product.id), {
        method: 'PUT',
        headers: {'Content-Type': 'application/json'},
        body: JSON.stringify(Object.fromEntries(new FormData($('edit')))),
      }));
      $('editor').close();
      item.replaceWith(saved);
      saved.querySelector('button').focus();
    } catch (error) {
      $('problem').textContent = `Not saved: ${error.message}`;
    }
  };
  $('editor').showModal();
}

$('q').oninput = $('sort').onchange = $('facets').onchange = () => search();
$('search').onsubmit = event => event.preventDefault();
$('cancel').onclick = () => $('editor').close();

const opened = new URLSearchParams(location.search);
$('q').value = opened.get('q') ?? '';
$('sort').value = opened.get('sort') ?? '';
load(opened);
