<?xml version="1.0" encoding="UTF-8"?>
<schema name="library" version="1.5">
  <uniqueKey>isbn</uniqueKey>
  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="int" class="solr.TrieIntField" precisionStep="0"/>
  <fieldType name="long" class="solr.TrieLongField" precisionStep="0"/>
  <fieldType name="date" class="solr.TrieDateField" precisionStep="0"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
  </fieldType>
  <field name="isbn" type="string" indexed="true" stored="true" required="true"/>
  <field name="title" type="text" indexed="true" stored="true"/>
  <field name="authors" type="string" indexed="true" stored="true" multiValued="true"/>
  <field name="pages" type="int" indexed="true" stored="true"/>
  <field name="printed" type="date" indexed="true" stored="true"/>
  <field name="_version_" type="long" indexed="true" stored="true"/>
</schema>
