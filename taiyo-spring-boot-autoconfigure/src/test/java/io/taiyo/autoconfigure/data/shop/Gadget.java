package io.taiyo.autoconfigure.data.shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.document.SolrCollection;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;

@SolrCollection("notes")
public record Gadget(
        @Id String code,
        @JsonProperty("gadget_s") String name,
        @Version Long version) {

    public interface Label {
        String getCode();
    }
}
