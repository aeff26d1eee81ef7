package io.taiyo.query;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.GeoPoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.update.Commit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Eight products. By their cosine with {@link #X} they are 1, 2, 3, 6, 5, 7, 4, 8. */
public final class Catalog {

    public static final float[] X = {1, 0, 0, 0};

    /** From here 1 is 0 km away, 2 is 3.7, 3 is 6.2 in a corner of the 5 km box, and 4 is 16.7. */
    public static final GeoPoint HOME = new GeoPoint(45.15, -93.85);

    private static final String PRODUCTS = """
            1|Apache Solr Search Guide|books|acme|solr search|30|01-15|true|45.15,-93.85|1 0 0 0|ENVELOPE(0,10,10,0)
            Solr is a search platform built on Apache Lucene. It counts facets. Many sites use Solr.
            2|Lucene in Action|books|acme|lucene search|45|02-10|true|45.18,-93.87|0.9 0.1 0 0|ENVELOPE(2,4,4,2)
            Lucene is a search library. Apache Solr wraps the Lucene library.
            3|Python Cookbook|books|orbit|python|60|02-20|false|45.19,-93.795|0.7 0.7 0 0|ENVELOPE(-20,30,30,-20)
            Recipes for python programs and machine learning.
            4|Apple iPod|electronics|apple|music video|150|03-05|true|45.3,-93.85|0 1 0 0|ENVELOPE(50,60,60,50)
            A music and video player from Apple.
            5|Belkin iPod Charger|electronics|belkin|music|20|03-25|true|37.7749,-122.4194|0.1 0.9 0.3 0|
            A Belkin charger for the iPod.
            6|Video Camera|electronics|orbit|video|300|04-01|false|51.5074,-0.1278|0.2 0 1 0|
            Records video <script>alert(1)</script> & sound.
            7|Java Mug|kitchen|acme|java a,b|10|04-12|true|40.7128,-74.006|0.05 0 0 1|
            A blue mug for java drinkers. The quick brown fox is printed on it.
            8|Rust Remover|||rust|15|05-01|true||-1 0 0 0.1|
            Removes rust from a blue pan.
            """;

    private static final String SCHEMA = """
            {"add-field-type": [
               {"name": "cosine_4", "class": "solr.DenseVectorField", "vectorDimension": 4, "similarityFunction": "cosine"},
               {"name": "euclid_2", "class": "solr.DenseVectorField", "vectorDimension": 2},
               {"name": "bytes_2", "class": "solr.DenseVectorField", "vectorDimension": 2, "vectorEncoding": "BYTE"},
               {"name": "in_miles", "class": "solr.LatLonPointSpatialField", "distanceUnits": "miles"},
               {"name": "box", "class": "solr.BBoxField", "geo": true, "distanceUnits": "kilometers", "numberType": "pdouble"}],
             "add-field": [
               {"name": "title", "type": "text_general", "multiValued": false},
               {"name": "content", "type": "text_general", "multiValued": false},
               {"name": "vectored", "type": "text_general", "multiValued": false,
                "termVectors": true, "termPositions": true, "termOffsets": true},
               {"name": "english", "type": "text_en"},
               {"name": "category", "type": "string"},
               {"name": "brand", "type": "string"},
               {"name": "tags", "type": "strings"},
               {"name": "price", "type": "pdouble"},
               {"name": "published", "type": "pdate"},
               {"name": "inStock", "type": "boolean"},
               {"name": "store", "type": "location"},
               {"name": "storeInMiles", "type": "in_miles"},
               {"name": "area", "type": "box"},
               {"name": "embedding", "type": "cosine_4"},
               {"name": "plane", "type": "euclid_2"},
               {"name": "bytes", "type": "bytes_2"}],
             "add-copy-field": [
               {"source": "title", "dest": "_text_"},
               {"source": "content", "dest": ["_text_", "vectored", "english"]},
               {"source": "store", "dest": "storeInMiles"}]}
            """;

    private static final String HANDLERS = """
            {"add-searchcomponent": {"name": "suggest", "class": "solr.SuggestComponent", "suggester": {
               "name": "titles", "lookupImpl": "AnalyzingLookupFactory", "dictionaryImpl": "DocumentDictionaryFactory",
               "field": "title", "weightField": "price", "payloadField": "id", "suggestAnalyzerFieldType": "text_general",
               "buildOnStartup": "false"}},
             "add-requesthandler": {"name": "/suggest", "class": "solr.SearchHandler", "components": ["suggest"]},
             "add-requesthandler": {"name": "/mlt", "class": "solr.MoreLikeThisHandler"},
             "add-requesthandler": {"name": "/browse", "class": "solr.SearchHandler",
               "defaults": {"defType": "edismax", "qf": "title", "json.nl": "map", "wt": "xml", "q.op": "AND"},
               "appends": {"fq": "inStock:true"}}}
            """;

    private Catalog() {}

    static SolrTemplate fill(SolrTemplate solr) {
        solr.execute(SolrRequest.post("schema").json(SCHEMA));
        solr.execute(SolrRequest.post("config").json(HANDLERS));
        return addProducts(solr, "id");
    }

    static SolrTemplate addProducts(SolrTemplate solr, String key) {
        List<String> lines = PRODUCTS.lines().toList();
        List<SolrDocument> products = new ArrayList<>();
        for (int i = 0; i < lines.size(); i += 2) {
            String[] cells = lines.get(i).split("\\|", -1);
            products.add(product(cells).set(key, cells[0]).set("content", lines.get(i + 1)));
        }
        solr.add(products, Commit.hard());
        return solr;
    }

    private static SolrDocument product(String[] cells) {
        int number = Integer.parseInt(cells[0]);
        return new SolrDocument()
                .set("id", cells[0])
                .set("title", cells[1])
                .set("category", orNull(cells[2]))
                .set("brand", orNull(cells[3]))
                .set("tags", List.of(cells[4].split(" ")))
                .set("price", Double.valueOf(cells[5]))
                .set("published", Instant.parse("2024-" + cells[6] + "T00:00:00Z"))
                .set("inStock", Boolean.valueOf(cells[7]))
                .set("store", orNull(cells[8]))
                .set(
                        "embedding",
                        Stream.of(cells[9].split(" ")).map(Float::valueOf).toList())
                .set("area", orNull(cells[10]))
                .set("plane", new float[] {number, 0})
                .set("bytes", List.of(number * 10, 0))
                .set("number_i", number);
    }

    private static String orNull(String cell) {
        return cell.isEmpty() ? null : cell;
    }
}
