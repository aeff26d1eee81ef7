<?xml version="1.0" encoding="UTF-8"?>
<!-- A shop's schema as it was begun on Solr 4 and has been carried along since. -->
<schema name="shop" version="1.5">
  <fields>
    <field name="sku" type="string" indexed="true" stored="true" required="true"/>
    <!-- The row's number in the shop's database. It is not the key. -->
    <field name="id" type="string" indexed="true" stored="true"/>
    <field name="_version_" type="long" indexed="true" stored="true"/>
    <field name="_root_" type="string" indexed="true" stored="false"/>

    <field name="title" type="text_general" indexed="true" stored="true"/>
    <field name="content" type="text_general" indexed="true" stored="true"/>
    <field name="body" type="text_general" indexed="true" stored="true"/>
    <field name="category" type="string" indexed="true" stored="true"/>
    <field name="brand" type="string" indexed="true" stored="true"/>
    <field name="tags" type="string" indexed="true" stored="true" multiValued="true"/>
    <field name="inc" type="string" indexed="true" stored="true"/>
    <field name="price" type="tdouble" indexed="true" stored="true"/>
    <field name="views" type="int" indexed="true" stored="true"/>
    <field name="published" type="tdate" indexed="true" stored="true"/>
    <field name="published_date" type="date" indexed="true" stored="true"/>
    <field name="inStock" type="boolean" indexed="true" stored="true"/>
    <field name="store" type="location" indexed="true" stored="true"/>
    <field name="area" type="box"/>

    <!-- Targets of copy rules. -->
    <field name="text" type="text_general" indexed="true" stored="true" multiValued="true"/>
    <field name="brand_lower" type="lowercase" indexed="true" stored="true"/>
    <field name="english" type="text_en" indexed="true" stored="true"/>
    <field name="vectored" type="text_general" indexed="true" stored="true"
           termVectors="true" termPositions="true" termOffsets="true"/>
    <field name="storeInMiles" type="in_miles" indexed="true" stored="true"/>

    <!-- Added with Solr 9. -->
    <field name="embedding" type="cosine_4" indexed="true" stored="true"/>
    <field name="plane" type="euclid_2" indexed="true" stored="true"/>
    <field name="bytes" type="bytes_2" indexed="true" stored="true"/>
    <field name="vector" type="cosine_3" indexed="true" stored="true"/>
    <field name="position" type="euclid_3" indexed="true" stored="true"/>
    <field name="quantized" type="bytes_3" indexed="true" stored="true"/>

    <dynamicField name="*_i" type="int" indexed="true" stored="true"/>
    <dynamicField name="*_is" type="int" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_l" type="long" indexed="true" stored="true"/>
    <dynamicField name="*_ls" type="long" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_f" type="float" indexed="true" stored="true"/>
    <dynamicField name="*_fs" type="float" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_d" type="double" indexed="true" stored="true"/>
    <dynamicField name="*_ds" type="double" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_dt" type="date" indexed="true" stored="true"/>
    <dynamicField name="*_dts" type="date" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_b" type="boolean" indexed="true" stored="true"/>
    <dynamicField name="*_bs" type="boolean" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_s" type="string" indexed="true" stored="true"/>
    <dynamicField name="*_ss" type="string" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_t" type="text_general" indexed="true" stored="true"/>
    <dynamicField name="*_txt" type="text_general" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="*_txt_en" type="text_en" indexed="true" stored="true"/>
    <dynamicField name="*_p" type="location" indexed="true" stored="true"/>
    <dynamicField name="*_bin" type="binary" indexed="false" stored="true"/>
    <dynamicField name="*_label" type="string" indexed="true" stored="true"/>
    <dynamicField name="*_facet" type="string" indexed="true" stored="true" multiValued="true"/>
    <dynamicField name="random_*" type="random"/>
  </fields>

  <uniqueKey>sku</uniqueKey>

  <copyField source="title" dest="text"/>
  <copyField source="content" dest="text"/>
  <copyField source="content" dest="english"/>
  <copyField source="content" dest="vectored"/>
  <copyField source="brand" dest="brand_lower" maxChars="8"/>
  <copyField source="store" dest="storeInMiles"/>
  <copyField source="*_label" dest="*_facet"/>

  <types>
    <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
    <fieldType name="boolean" class="solr.BoolField" sortMissingLast="true"/>
    <fieldType name="int" class="solr.TrieIntField" precisionStep="0" positionIncrementGap="0"/>
    <fieldType name="long" class="solr.TrieLongField" precisionStep="0" positionIncrementGap="0"/>
    <fieldType name="float" class="solr.TrieFloatField" precisionStep="0" positionIncrementGap="0"/>
    <fieldType name="double" class="solr.TrieDoubleField" precisionStep="0" positionIncrementGap="0"/>
    <fieldType name="date" class="solr.TrieDateField" precisionStep="0" positionIncrementGap="0"/>
    <fieldType name="tdouble" class="solr.TrieDoubleField" precisionStep="8" positionIncrementGap="0"/>
    <fieldType name="tdate" class="solr.TrieDateField" precisionStep="6" positionIncrementGap="0"/>
    <fieldType name="binary" class="solr.BinaryField"/>
    <fieldType name="random" class="solr.RandomSortField" indexed="true"/>

    <fieldType name="location" class="solr.LatLonPointSpatialField" docValues="true"/>
    <fieldType name="in_miles" class="solr.LatLonPointSpatialField" docValues="true" distanceUnits="miles"/>
    <fieldType name="box" class="solr.BBoxField" geo="true" distanceUnits="kilometers" numberType="box_edge"/>
    <fieldType name="box_edge" class="solr.TrieDoubleField" precisionStep="8" docValues="true" stored="false"/>

    <fieldType name="cosine_4" class="solr.DenseVectorField" vectorDimension="4" similarityFunction="cosine"/>
    <fieldType name="cosine_3" class="solr.DenseVectorField" vectorDimension="3" similarityFunction="cosine"/>
    <fieldType name="euclid_2" class="solr.DenseVectorField" vectorDimension="2"/>
    <fieldType name="euclid_3" class="solr.DenseVectorField" vectorDimension="3"/>
    <fieldType name="bytes_2" class="solr.DenseVectorField" vectorDimension="2" vectorEncoding="BYTE"/>
    <fieldType name="bytes_3" class="solr.DenseVectorField" vectorDimension="3" vectorEncoding="BYTE"/>

    <fieldType name="text_general" class="solr.TextField" positionIncrementGap="100">
      <analyzer>
        <tokenizer class="solr.StandardTokenizerFactory"/>
        <filter class="solr.LowerCaseFilterFactory"/>
      </analyzer>
    </fieldType>
    <fieldType name="text_en" class="solr.TextField" positionIncrementGap="100">
      <analyzer>
        <tokenizer class="solr.StandardTokenizerFactory"/>
        <filter class="solr.StopFilterFactory" ignoreCase="true"/>
        <filter class="solr.LowerCaseFilterFactory"/>
        <filter class="solr.EnglishPossessiveFilterFactory"/>
        <filter class="solr.PorterStemFilterFactory"/>
      </analyzer>
    </fieldType>
    <fieldType name="lowercase" class="solr.TextField" sortMissingLast="true">
      <analyzer>
        <tokenizer class="solr.KeywordTokenizerFactory"/>
        <filter class="solr.LowerCaseFilterFactory"/>
      </analyzer>
    </fieldType>
  </types>
</schema>
