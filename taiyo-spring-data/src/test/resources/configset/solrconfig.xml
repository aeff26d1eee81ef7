<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.10</luceneMatchVersion>
  <codecFactory class="solr.SchemaCodecFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
  </updateHandler>
  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="q.op">AND</str>
    </lst>
    <lst name="appends">
      <str name="fq">-name:hidden</str>
    </lst>
  </requestHandler>
</config>
