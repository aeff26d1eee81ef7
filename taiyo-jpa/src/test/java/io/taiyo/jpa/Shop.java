package io.taiyo.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.ParamDef;
import org.hibernate.annotations.SQLRestriction;

/** Entities with every kind of association, and a document that shows something of each. */
final class Shop {

    private Shop() {}

    static IndexedEntity<Product> products() {
        return products(ProductDocument::from);
    }

    static IndexedEntity<Product> products(Function<Product, ?> mapping) {
        return IndexedEntity.of(Product.class, mapping)
                .follows("brand.company", "tags", "reviews.author", "shelves", "manual", "origin.maker")
                .when(product -> product.published);
    }

    record ProductDocument(String id, String name_s, List<String> facts_ss) {

        static ProductDocument from(Product product) {
            Stream<String> facts = Stream.of(
                            names("brand", Stream.ofNullable(product.brand)),
                            names("company", Stream.ofNullable(product.brand).map(Brand::company)),
                            names("tag", product.tags.stream()),
                            names("review", product.reviews.stream()),
                            names("author", product.reviews.stream().map(review -> review.author)),
                            names("shelf", product.shelves.stream()),
                            names("manual", Stream.ofNullable(product.manual)),
                            names("maker", Stream.ofNullable(product.origin).map(origin -> origin.maker)),
                            product.colours.stream().map(colour -> "colour " + colour))
                    .flatMap(Function.identity());
            return new ProductDocument(
                    product.id.toString(), product.name, facts.sorted().toList());
        }

        private static Stream<String> names(String kind, Stream<? extends Named> rows) {
            return rows.filter(Objects::nonNull).map(row -> kind + " " + row.name());
        }
    }

    @MappedSuperclass
    static class Named {
        @Id
        Long id;

        String name;

        String name() {
            return name;
        }
    }

    @Entity(name = "Product")
    static class Product extends Named {
        boolean published = true;

        @Enumerated(EnumType.STRING)
        @Column(columnDefinition = "varchar(20)")
        Kind kind;

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Brand brand;

        @ManyToMany
        Set<Tag> tags = new HashSet<>();

        @ElementCollection
        Set<String> colours = new HashSet<>();

        @OneToMany(mappedBy = "product")
        List<Review> reviews = new ArrayList<>();

        @ManyToMany(mappedBy = "products")
        Set<Shelf> shelves = new HashSet<>();

        @OneToOne(mappedBy = "product")
        Manual manual;

        @Embedded
        Origin origin;
    }

    @Entity(name = "Gadget")
    static class Gadget extends Product {}

    enum Kind {
        NEW,
        USED
    }

    @Embeddable
    static class Origin {
        @ManyToOne(fetch = FetchType.LAZY)
        Company maker;
    }

    @Entity(name = "Brand")
    static class Brand extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Company company;

        @OneToMany(mappedBy = "brand")
        Set<Product> products = new HashSet<>();

        Company company() {
            return company;
        }
    }

    @Entity(name = "Company")
    static class Company extends Named {
        @OneToMany(mappedBy = "company")
        Set<Store> stores = new HashSet<>();
    }

    @Entity(name = "Tag")
    @SQLRestriction("hidden = false")
    static class Tag extends Named {
        boolean hidden;
    }

    @Entity(name = "Review")
    static class Review extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Product product;

        @ManyToOne(fetch = FetchType.LAZY)
        Company author;
    }

    @Entity(name = "Shelf")
    static class Shelf extends Named {
        @ManyToMany
        Set<Product> products = new HashSet<>();
    }

    @Entity(name = "Manual")
    static class Manual extends Named {
        @OneToOne(fetch = FetchType.LAZY)
        Product product;
    }

    @Entity(name = "Note")
    static class Note {
        @Id
        String code;
    }

    @Entity(name = "Memo")
    @FilterDef(name = "current", autoEnabled = true)
    @FilterDef(
            name = "own",
            autoEnabled = true,
            parameters = @ParamDef(name = "reader", type = String.class, resolver = Nobody.class))
    @Filter(name = "current", condition = "archived = false")
    @Filter(name = "own", condition = "name = :reader")
    static class Memo extends Named {
        boolean archived;
    }

    /** The user of a thread that serves no request. */
    public static class Nobody implements Supplier<String> {
        @Override
        public String get() {
            return "nobody";
        }
    }

    @Entity(name = "Visit")
    static class Visit {
        @Id
        @GeneratedValue
        UUID id;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;
    }

    @Embeddable
    record Place(String town, int number) {}

    @Entity(name = "Store")
    static class Store {
        @EmbeddedId
        Place place;

        @ManyToOne(fetch = FetchType.LAZY)
        Company company;
    }

    record StockId(String town, LocalDate counted) {}

    @Entity(name = "Stock")
    @IdClass(StockId.class)
    static class Stock {
        @Id
        String town;

        @Id
        LocalDate counted;

        @ManyToOne(fetch = FetchType.LAZY)
        Company company;
    }

    @Entity(name = "Scan")
    @Table(name = "scans")
    static class Scan {
        @Id
        Date taken;
    }
}
