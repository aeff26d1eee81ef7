package io.taiyo.schema;

import java.util.Optional;

/** The classes of field types that Solr ships. */
public enum SolrFieldClass implements SolrClass {
    /** {@code solr.BBoxField}. */
    BBOX("BBoxField"),
    /** {@code solr.BinaryField}. */
    BINARY("BinaryField"),
    /** {@code solr.BinaryQuantizedDenseVectorField}, from Solr 10. */
    BINARY_QUANTIZED_DENSE_VECTOR("BinaryQuantizedDenseVectorField"),
    /** {@code solr.BoolField}. */
    BOOL("BoolField"),
    /** {@code solr.CollationField}. */
    COLLATION("CollationField"),
    /** {@code solr.CurrencyFieldType}. */
    CURRENCY("CurrencyFieldType"),
    /** {@code solr.DatePointField}. */
    DATE_POINT("DatePointField"),
    /** {@code solr.DateRangeField}. */
    DATE_RANGE("DateRangeField"),
    /** {@code solr.DenseVectorField}. */
    DENSE_VECTOR("DenseVectorField"),
    /** {@code solr.DoublePointField}. */
    DOUBLE_POINT("DoublePointField"),
    /** {@code solr.EnumFieldType}. */
    ENUM("EnumFieldType"),
    /** {@code solr.ExternalFileField}, in Solr 9 only. */
    EXTERNAL_FILE("ExternalFileField"),
    /** {@code solr.FloatPointField}. */
    FLOAT_POINT("FloatPointField"),
    /** {@code solr.ICUCollationField}, in the module {@code analysis-extras}. */
    ICU_COLLATION("ICUCollationField"),
    /** {@code solr.IntPointField}. */
    INT_POINT("IntPointField"),
    /** {@code solr.LatLonPointSpatialField}. */
    LATLON_POINT_SPATIAL("LatLonPointSpatialField"),
    /** {@code solr.LongPointField}. */
    LONG_POINT("LongPointField"),
    /** {@code solr.NestPathField}. */
    NEST_PATH("NestPathField"),
    /** {@code solr.PointType}. */
    POINT("PointType"),
    /** {@code solr.PreAnalyzedField}, in Solr 9 only. */
    PRE_ANALYZED("PreAnalyzedField"),
    /** {@code solr.RandomSortField}. */
    RANDOM_SORT("RandomSortField"),
    /** {@code solr.RankField}. */
    RANK("RankField"),
    /** {@code solr.RptWithGeometrySpatialField}. */
    RPT_WITH_GEOMETRY("RptWithGeometrySpatialField"),
    /** {@code solr.ScalarQuantizedDenseVectorField}, from Solr 10. */
    SCALAR_QUANTIZED_DENSE_VECTOR("ScalarQuantizedDenseVectorField"),
    /** {@code solr.SortableTextField}. */
    SORTABLE_TEXT("SortableTextField"),
    /** {@code solr.SpatialRecursivePrefixTreeFieldType}. */
    SPATIAL_RPT("SpatialRecursivePrefixTreeFieldType"),
    /** {@code solr.StrField}. */
    STR("StrField"),
    /** {@code solr.TextField}. */
    TEXT("TextField"),
    /** {@code solr.TrieDateField}. Solr advises {@link #DATE_POINT}. */
    TRIE_DATE("TrieDateField"),
    /** {@code solr.TrieDoubleField}. Solr advises {@link #DOUBLE_POINT}. */
    TRIE_DOUBLE("TrieDoubleField"),
    /** {@code solr.TrieFloatField}. Solr advises {@link #FLOAT_POINT}. */
    TRIE_FLOAT("TrieFloatField"),
    /** {@code solr.TrieIntField}. Solr advises {@link #INT_POINT}. */
    TRIE_INT("TrieIntField"),
    /** {@code solr.TrieLongField}. Solr advises {@link #LONG_POINT}. */
    TRIE_LONG("TrieLongField"),
    /** {@code solr.UUIDField}. */
    UUID("UUIDField");

    private final String className;

    SolrFieldClass(String simpleName) {
        this.className = "solr." + simpleName;
    }

    @Override
    public String className() {
        return className;
    }

    @Override
    public Optional<String> module() {
        return Availability.module(this);
    }

    @Override
    public boolean isIn(int majorVersion) {
        return Availability.isIn(this, majorVersion);
    }
}
