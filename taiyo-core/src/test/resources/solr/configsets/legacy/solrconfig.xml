<?xml version="1.0" encoding="UTF-8"?>
<!-- Tuned for a shop front that read XML and sent nothing but q. -->
<config>
  <luceneMatchVersion>9.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <codecFactory class="solr.SchemaCodecFactory"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
  </updateHandler>

  <query>
    <filterCache size="512" initialSize="512" autowarmCount="0"/>
    <queryResultCache size="512" initialSize="512" autowarmCount="0"/>
    <documentCache size="512" initialSize="512" autowarmCount="0"/>
    <enableLazyFieldLoading>true</enableLazyFieldLoading>
  </query>

  <requestDispatcher>
    <httpCaching never304="true"/>
  </requestDispatcher>

  <requestHandler name="/select" class="solr.SearchHandler" default="true">
    <lst name="defaults">
      <str name="echoParams">explicit</str>
      <str name="wt">xml</str>
      <str name="indent">on</str>
      <str name="json.nl">map</str>
      <str name="defType">edismax</str>
      <str name="q.alt">*:*</str>
      <str name="df">text</str>
      <str name="fl">sku,title,price</str>
      <int name="rows">10</int>
    </lst>
  </requestHandler>

  <requestHandler name="/browse" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="defType">edismax</str>
      <str name="qf">title</str>
      <str name="q.op">AND</str>
      <str name="wt">xml</str>
      <str name="json.nl">map</str>
    </lst>
    <lst name="appends">
      <str name="fq">inStock:true</str>
    </lst>
  </requestHandler>

  <requestHandler name="/get" class="solr.RealTimeGetHandler">
    <lst name="defaults">
      <str name="omitHeader">true</str>
      <str name="wt">xml</str>
      <str name="indent">true</str>
      <str name="fl">sku,title</str>
    </lst>
  </requestHandler>

  <requestHandler name="/update" class="solr.UpdateRequestHandler">
    <lst name="defaults">
      <str name="update.chain">shop</str>
      <str name="wt">xml</str>
      <str name="df">text</str>
    </lst>
  </requestHandler>

  <updateRequestProcessorChain name="shop">
    <processor class="solr.TrimFieldUpdateProcessorFactory">
      <str name="fieldName">brand</str>
    </processor>
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <requestHandler name="/mlt" class="solr.MoreLikeThisHandler"/>

  <searchComponent name="suggest" class="solr.SuggestComponent">
    <lst name="suggester">
      <str name="name">titles</str>
      <str name="lookupImpl">AnalyzingLookupFactory</str>
      <str name="dictionaryImpl">DocumentDictionaryFactory</str>
      <str name="field">title</str>
      <str name="weightField">price</str>
      <str name="payloadField">sku</str>
      <str name="suggestAnalyzerFieldType">text_general</str>
      <str name="buildOnStartup">false</str>
    </lst>
  </searchComponent>

  <requestHandler name="/suggest" class="solr.SearchHandler" startup="lazy">
    <arr name="components">
      <str>suggest</str>
    </arr>
  </requestHandler>

  <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
    <str name="queryAnalyzerFieldType">text_general</str>
    <lst name="spellchecker">
      <str name="name">default</str>
      <str name="field">text</str>
      <str name="classname">solr.DirectSolrSpellChecker</str>
    </lst>
  </searchComponent>

  <requestHandler name="/spell" class="solr.SearchHandler" startup="lazy">
    <lst name="defaults">
      <str name="df">text</str>
      <str name="spellcheck">on</str>
      <str name="spellcheck.extendedResults">true</str>
      <str name="spellcheck.count">10</str>
      <str name="spellcheck.alternativeTermCount">5</str>
      <str name="spellcheck.maxResultsForSuggest">5</str>
      <str name="spellcheck.collate">true</str>
      <str name="spellcheck.collateExtendedResults">true</str>
      <str name="spellcheck.maxCollationTries">10</str>
      <str name="spellcheck.maxCollations">5</str>
    </lst>
    <arr name="last-components">
      <str>spellcheck</str>
    </arr>
  </requestHandler>

  <searchComponent name="highlight" class="solr.HighlightComponent">
    <highlighting>
      <fragmenter name="regex" class="solr.highlight.RegexFragmenter"/>
      <encoder name="html" class="solr.highlight.HtmlEncoder"/>
      <fragListBuilder name="simple" class="solr.highlight.SimpleFragListBuilder"/>
      <fragListBuilder name="single" class="solr.highlight.SingleFragListBuilder"/>
      <fragListBuilder name="weighted" class="solr.highlight.WeightedFragListBuilder" default="true"/>
      <boundaryScanner name="breakIterator" class="solr.highlight.BreakIteratorBoundaryScanner"/>
    </highlighting>
  </searchComponent>
</config>
