package io.taiyo.autoconfigure.data.shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.document.SolrCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Both a row and a document. */
@Entity
@SolrCollection("notes")
public class Customer {

    @Id
    public String id;

    @JsonProperty("customer_s")
    public String name;
}
