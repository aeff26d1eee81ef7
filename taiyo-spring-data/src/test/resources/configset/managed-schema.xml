<?xml version="1.0" encoding="UTF-8"?>
<schema name="by-sku" version="1.6">
  <uniqueKey>sku</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="plong" class="solr.LongPointField" docValues="true"/>
  <field name="sku" type="string" required="true"/>
  <field name="id" type="string"/>
  <field name="name" type="string"/>
  <field name="_version_" type="plong" indexed="false" stored="false"/>
</schema>
