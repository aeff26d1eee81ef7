create: {shards: 2}
changes:
  - add-field-type: {name: floats_3, class: solr.DenseVectorField, vectorDimension: 3, similarityFunction: cosine}
  - add-field: [{name: title, type: text_en}, {name: vector, type: floats_3}, {name: blob, type: binary}]
  - add-copy-field: {source: title, dest: _text_}
