spring.ai.vectorstore.solr:
  collection-name: knowledge
  initialize-schema: true
