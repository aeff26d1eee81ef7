create: {shards: 1, replicas: "${shop.replicas:1}"}
changes:
  - add-field: {name: brand, type: string}
  - add-field: {name: category, type: string}
  - add-field: {name: price, type: pdouble}
  - add-text-field: {name: name, language: en, synonyms: "classpath:solr/synonyms.txt"}
  - add-text-field: {name: description, language: en}
  - add-text-field: {name: brand_text, from: brand}
