<?xml version="1.0" encoding="UTF-8"?>
<!-- The names and behaviour of Solr's own _default schema. Stop words of other languages than English are Lucene's. -->
<schema name="default-config" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" indexed="true" stored="true" required="true" multiValued="false"/>
  <field name="_version_" type="plong" indexed="false" stored="false"/>
  <field name="_root_" type="string" indexed="true" stored="false"/>
  <field name="_nest_path_" type="_nest_path_"/>
  <field name="_text_" type="text_general" indexed="true" stored="false" multiValued="true"/>

  <dynamicField name="*_i" type="pint" indexed="true" stored="true"/>
  <dynamicField name="*_is" type="pints" indexed="true" stored="true"/>
  <dynamicField name="*_l" type="plong" indexed="true" stored="true"/>
  <dynamicField name="*_ls" type="plongs" indexed="true" stored="true"/>
  <dynamicField name="*_f" type="pfloat" indexed="true" stored="true"/>
  <dynamicField name="*_fs" type="pfloats" indexed="true" stored="true"/>
  <dynamicField name="*_d" type="pdouble" indexed="true" stored="true"/>
  <dynamicField name="*_ds" type="pdoubles" indexed="true" stored="true"/>
  <dynamicField name="*_dt" type="pdate" indexed="true" stored="true"/>
  <dynamicField name="*_dts" type="pdates" indexed="true" stored="true"/>
  <dynamicField name="*_b" type="boolean" indexed="true" stored="true"/>
  <dynamicField name="*_bs" type="booleans" indexed="true" stored="true"/>
  <dynamicField name="*_s" type="string" indexed="true" stored="true"/>
  <dynamicField name="*_ss" type="strings" indexed="true" stored="true"/>
  <dynamicField name="*_t" type="text_general" indexed="true" stored="true" multiValued="false"/>
  <dynamicField name="*_txt" type="text_general" indexed="true" stored="true"/>
  <dynamicField name="*_t_sort" type="text_gen_sort" indexed="true" stored="true" multiValued="false"/>
  <dynamicField name="*_txt_sort" type="text_gen_sort" indexed="true" stored="true"/>
  <dynamicField name="*_str" type="strings" indexed="false" stored="false" docValues="true" useDocValuesAsStored="false"/>
  <dynamicField name="*_p" type="location" indexed="true" stored="true"/>
  <dynamicField name="*_srpt" type="location_rpt" indexed="true" stored="true"/>
  <dynamicField name="*_point" type="point" indexed="true" stored="true"/>
  <dynamicField name="*_dpf" type="delimited_payloads_float" indexed="true" stored="true"/>
  <dynamicField name="*_dpi" type="delimited_payloads_int" indexed="true" stored="true"/>
  <dynamicField name="*_dps" type="delimited_payloads_string" indexed="true" stored="true"/>
  <dynamicField name="*_ws" type="text_ws" indexed="true" stored="true"/>
  <dynamicField name="*_txt_en" type="text_en" indexed="true" stored="true"/>
  <dynamicField name="*_txt_en_split" type="text_en_splitting" indexed="true" stored="true"/>
  <dynamicField name="*_txt_en_split_tight" type="text_en_splitting_tight" indexed="true" stored="true"/>
  <dynamicField name="*_txt_rev" type="text_general_rev" indexed="true" stored="true"/>
  <dynamicField name="*_phon_en" type="phonetic_en" indexed="true" stored="true"/>
  <dynamicField name="*_s_lower" type="lowercase" indexed="true" stored="true"/>
  <dynamicField name="*_descendent_path" type="descendent_path" indexed="true" stored="true"/>
  <dynamicField name="*_ancestor_path" type="ancestor_path" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ar" type="text_ar" indexed="true" stored="true"/>
  <dynamicField name="*_txt_bg" type="text_bg" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ca" type="text_ca" indexed="true" stored="true"/>
  <dynamicField name="*_txt_cjk" type="text_cjk" indexed="true" stored="true"/>
  <dynamicField name="*_txt_cz" type="text_cz" indexed="true" stored="true"/>
  <dynamicField name="*_txt_da" type="text_da" indexed="true" stored="true"/>
  <dynamicField name="*_txt_de" type="text_de" indexed="true" stored="true"/>
  <dynamicField name="*_txt_el" type="text_el" indexed="true" stored="true"/>
  <dynamicField name="*_txt_es" type="text_es" indexed="true" stored="true"/>
  <dynamicField name="*_txt_et" type="text_et" indexed="true" stored="true"/>
  <dynamicField name="*_txt_eu" type="text_eu" indexed="true" stored="true"/>
  <dynamicField name="*_txt_fa" type="text_fa" indexed="true" stored="true"/>
  <dynamicField name="*_txt_fi" type="text_fi" indexed="true" stored="true"/>
  <dynamicField name="*_txt_fr" type="text_fr" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ga" type="text_ga" indexed="true" stored="true"/>
  <dynamicField name="*_txt_gl" type="text_gl" indexed="true" stored="true"/>
  <dynamicField name="*_txt_hi" type="text_hi" indexed="true" stored="true"/>
  <dynamicField name="*_txt_hu" type="text_hu" indexed="true" stored="true"/>
  <dynamicField name="*_txt_hy" type="text_hy" indexed="true" stored="true"/>
  <dynamicField name="*_txt_id" type="text_id" indexed="true" stored="true"/>
  <dynamicField name="*_txt_it" type="text_it" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ja" type="text_ja" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ko" type="text_ko" indexed="true" stored="true"/>
  <dynamicField name="*_txt_lv" type="text_lv" indexed="true" stored="true"/>
  <dynamicField name="*_txt_nl" type="text_nl" indexed="true" stored="true"/>
  <dynamicField name="*_txt_no" type="text_no" indexed="true" stored="true"/>
  <dynamicField name="*_txt_pt" type="text_pt" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ro" type="text_ro" indexed="true" stored="true"/>
  <dynamicField name="*_txt_ru" type="text_ru" indexed="true" stored="true"/>
  <dynamicField name="*_txt_sv" type="text_sv" indexed="true" stored="true"/>
  <dynamicField name="*_txt_th" type="text_th" indexed="true" stored="true"/>
  <dynamicField name="*_txt_tr" type="text_tr" indexed="true" stored="true"/>
  <dynamicField name="attr_*" type="text_general" indexed="true" stored="true" multiValued="true"/>
  <dynamicField name="random_*" type="random"/>
  <dynamicField name="ignored_*" type="ignored"/>

  <!-- docValues is spelled out because it is the default only from Solr 9.7. -->
  <fieldType name="string" class="solr.StrField" sortMissingLast="true" docValues="true"/>
  <fieldType name="strings" class="solr.StrField" sortMissingLast="true" docValues="true" multiValued="true"/>
  <fieldType name="boolean" class="solr.BoolField" sortMissingLast="true" docValues="true"/>
  <fieldType name="booleans" class="solr.BoolField" sortMissingLast="true" docValues="true" multiValued="true"/>
  <fieldType name="pint" class="solr.IntPointField" docValues="true"/>
  <fieldType name="pints" class="solr.IntPointField" docValues="true" multiValued="true"/>
  <fieldType name="plong" class="solr.LongPointField" docValues="true"/>
  <fieldType name="plongs" class="solr.LongPointField" docValues="true" multiValued="true"/>
  <fieldType name="pfloat" class="solr.FloatPointField" docValues="true"/>
  <fieldType name="pfloats" class="solr.FloatPointField" docValues="true" multiValued="true"/>
  <fieldType name="pdouble" class="solr.DoublePointField" docValues="true"/>
  <fieldType name="pdoubles" class="solr.DoublePointField" docValues="true" multiValued="true"/>
  <fieldType name="pdate" class="solr.DatePointField" docValues="true"/>
  <fieldType name="pdates" class="solr.DatePointField" docValues="true" multiValued="true"/>
  <fieldType name="_nest_path_" class="solr.NestPathField"/>
  <fieldType name="binary" class="solr.BinaryField"/>
  <fieldType name="rank" class="solr.RankField"/>
  <fieldType name="random" class="solr.RandomSortField" indexed="true"/>
  <fieldType name="ignored" class="solr.StrField" indexed="false" stored="false" docValues="false" multiValued="true"/>
  <fieldType name="point" class="solr.PointType" dimension="2" subFieldSuffix="_d"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField" docValues="true"/>
  <fieldType name="location_rpt" class="solr.SpatialRecursivePrefixTreeFieldType" geo="true" distErrPct="0.025"
             maxDistErr="0.001" distanceUnits="kilometers"/>

  <fieldType name="text_ws" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="whitespace"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_general" class="solr.TextField" positionIncrementGap="100" multiValued="true">
    <analyzer type="index">
      <tokenizer name="standard"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="standard"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_gen_sort" class="solr.SortableTextField" positionIncrementGap="100" multiValued="true">
    <analyzer type="index">
      <tokenizer name="standard"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="standard"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_general_rev" class="solr.TextField" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer name="standard"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="reversedWildcard" withOriginal="true" maxPosAsterisk="3" maxPosQuestion="2" maxFractionAsterisk="0.33"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="standard"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter name="stop" words="stopwords.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_en" class="solr.TextField" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer name="standard"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="englishPossessive"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="porterStem"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="standard"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="englishPossessive"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_en_splitting" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="true">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="wordDelimiterGraph" catenateWords="1" catenateNumbers="1"/>
      <filter name="lowercase"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="porterStem"/>
      <filter name="flattenGraph"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="true"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="wordDelimiterGraph"/>
      <filter name="lowercase"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_en_splitting_tight" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="true">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="false"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="wordDelimiterGraph" generateWordParts="0" generateNumberParts="0" catenateWords="1" catenateNumbers="1"/>
      <filter name="lowercase"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="englishMinimalStem"/>
      <filter name="removeDuplicates"/>
      <filter name="flattenGraph"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="synonyms.txt" ignoreCase="true" expand="false"/>
      <filter name="stop" words="lang/stopwords_en.txt" ignoreCase="true"/>
      <filter name="wordDelimiterGraph" generateWordParts="0" generateNumberParts="0" catenateWords="1" catenateNumbers="1"/>
      <filter name="lowercase"/>
      <filter name="keywordMarker" protected="protwords.txt"/>
      <filter name="englishMinimalStem"/>
      <filter name="removeDuplicates"/>
    </analyzer>
  </fieldType>

  <fieldType name="phonetic_en" class="solr.TextField" indexed="true" stored="false">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="doubleMetaphone" inject="false"/>
    </analyzer>
  </fieldType>

  <fieldType name="lowercase" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="keyword"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="descendent_path" class="solr.TextField">
    <analyzer type="index">
      <tokenizer name="pathHierarchy" delimiter="/"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="keyword"/>
    </analyzer>
  </fieldType>

  <fieldType name="ancestor_path" class="solr.TextField">
    <analyzer type="index">
      <tokenizer name="keyword"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="pathHierarchy" delimiter="/"/>
    </analyzer>
  </fieldType>

  <fieldType name="delimited_payloads_float" class="solr.TextField" indexed="true" stored="false">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="delimitedPayload" encoder="float"/>
    </analyzer>
  </fieldType>

  <fieldType name="delimited_payloads_int" class="solr.TextField" indexed="true" stored="false">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="delimitedPayload" encoder="integer"/>
    </analyzer>
  </fieldType>

  <fieldType name="delimited_payloads_string" class="solr.TextField" indexed="true" stored="false">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="delimitedPayload" encoder="identity"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ar" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/ar/stopwords.txt" ignoreCase="true"/>
      <filter name="arabicNormalization"/>
      <filter name="arabicStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_bg" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/bg/stopwords.txt" ignoreCase="true"/>
      <filter name="bulgarianStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ca" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="elision" articles="lang/contractions_ca.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/ca/stopwords.txt" ignoreCase="true"/>
      <filter name="snowballPorter" language="Catalan"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_cjk" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="CJKWidth"/>
      <filter name="lowercase"/>
      <filter name="CJKBigram"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_cz" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/cz/stopwords.txt" ignoreCase="true"/>
      <filter name="czechStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_da" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/danish_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Danish"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_de" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/german_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="germanNormalization"/>
      <filter name="germanLightStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_el" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="greekLowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/el/stopwords.txt" ignoreCase="false"/>
      <filter name="greekStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_es" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/spanish_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="spanishLightStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_et" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/et/stopwords.txt" ignoreCase="true"/>
      <filter name="snowballPorter" language="Estonian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_eu" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/eu/stopwords.txt" ignoreCase="true"/>
      <filter name="snowballPorter" language="Basque"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_fa" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <charFilter name="persian"/>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="arabicNormalization"/>
      <filter name="persianNormalization"/>
      <filter name="stop" words="org/apache/lucene/analysis/fa/stopwords.txt" ignoreCase="true"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_fi" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/finnish_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Finnish"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_fr" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="elision" articles="lang/contractions_fr.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/french_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="frenchLightStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ga" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="elision" articles="lang/contractions_ga.txt" ignoreCase="true"/>
      <filter name="stop" words="lang/hyphenations_ga.txt" ignoreCase="true"/>
      <filter name="irishLowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/ga/stopwords.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Irish"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_gl" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/gl/stopwords.txt" ignoreCase="true"/>
      <filter name="galicianStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_hi" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="indicNormalization"/>
      <filter name="hindiNormalization"/>
      <filter name="stop" words="org/apache/lucene/analysis/hi/stopwords.txt" ignoreCase="true"/>
      <filter name="hindiStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_hu" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/hungarian_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Hungarian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_hy" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/hy/stopwords.txt" ignoreCase="true"/>
      <filter name="snowballPorter" language="Armenian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_id" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/id/stopwords.txt" ignoreCase="true"/>
      <filter name="indonesianStem" stemDerivational="true"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_it" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="elision" articles="lang/contractions_it.txt" ignoreCase="true"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/italian_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="italianLightStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ja" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="false">
    <analyzer>
      <tokenizer name="japanese" mode="search"/>
      <filter name="japaneseBaseForm"/>
      <filter name="japanesePartOfSpeechStop" tags="org/apache/lucene/analysis/ja/stoptags.txt"/>
      <filter name="cjkWidth"/>
      <filter name="stop" words="org/apache/lucene/analysis/ja/stopwords.txt" ignoreCase="true"/>
      <filter name="japaneseKatakanaStem" minimumLength="4"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ko" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="korean" decompoundMode="discard" outputUnknownUnigrams="false"/>
      <filter name="koreanPartOfSpeechStop"/>
      <filter name="koreanReadingForm"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_lv" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/lv/stopwords.txt" ignoreCase="true"/>
      <filter name="latvianStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_nl" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/dutch_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="stemmerOverride" dictionary="lang/stemdict_nl.txt" ignoreCase="false"/>
      <filter name="snowballPorter" language="Dutch"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_no" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/norwegian_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Norwegian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_pt" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/portuguese_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="portugueseLightStem"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ro" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/ro/stopwords.txt" ignoreCase="true"/>
      <filter name="snowballPorter" language="Romanian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_ru" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/russian_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Russian"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_sv" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/snowball/swedish_stop.txt" format="snowball" ignoreCase="true"/>
      <filter name="snowballPorter" language="Swedish"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_th" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="thai"/>
      <filter name="lowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/th/stopwords.txt" ignoreCase="true"/>
    </analyzer>
  </fieldType>

  <fieldType name="text_tr" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="turkishLowercase"/>
      <filter name="stop" words="org/apache/lucene/analysis/tr/stopwords.txt" ignoreCase="false"/>
      <filter name="snowballPorter" language="Turkish"/>
    </analyzer>
  </fieldType>
</schema>
