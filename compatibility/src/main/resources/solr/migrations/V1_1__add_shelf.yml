collection: ${taiyo.solr.collection}
changes:
  - add-field: {name: shelf, type: string, default: "${items.shelf:größer 太陽}", indexed: True}
  - add-dynamic-field: {name: "*_code", type: string}
  - add-field-type:
      name: day_first
      class: solr.TextField
      analyzer:
        tokenizer: {name: keyword}
        filters:
          - name: patternReplace
            pattern: (\d+)-(?<month>\d+)-(?<day>\d+)
            replacement: ${day}.${month}.$1
