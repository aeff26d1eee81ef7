reindex: {shards: 2}
changes:
  - add-text-field: {name: headline, language: en, synonyms: "classpath:solr/words/synonyms.txt"}
  - add-field-type:
      name: unstopped
      class: solr.TextField
      analyzer:
        tokenizer: {name: standard}
        filters: [{name: stop, words: "classpath:solr/words/stop.txt"}]
  - add-field: {name: remark, type: unstopped}
config:
  - add-requesthandler: {name: /headlines, class: solr.SearchHandler, defaults: {df: headline}}
