create: {shards: 2, field-guessing: false}
changes:
  - add-field-type:
      - {name: floats_3, class: solr.DenseVectorField, vectorDimension: 3, similarityFunction: cosine}
      - {name: bytes_3, class: solr.DenseVectorField, vectorDimension: 3, vectorEncoding: BYTE}
  - add-field: &single {name: title, type: text_en, multiValued: false, stored: yes}
  - add-field: {<<: *single, name: summary}
  - add-field: [{name: position, type: floats_3}, {name: quantized, type: bytes_3}, {name: blob, type: binary}]
  - add-copy-field: {source: title, dest: [_text_]}
