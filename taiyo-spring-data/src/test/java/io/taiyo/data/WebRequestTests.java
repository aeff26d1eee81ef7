package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.query.StandardParser;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.core.PropertyReferenceException;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.PagedModel;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import tools.jackson.databind.JsonNode;

/** Pages and sorts as Spring MVC makes them from a request's parameters. */
class WebRequestTests {

    private static final Tomcat SERVER = new Tomcat();
    private static Items items;
    private static RestClient client;

    interface Items extends SolrRepository<Item, String> {}

    @Configuration(proxyBeanMethods = false)
    @EnableWebMvc
    @EnableSpringDataWebSupport
    static class Web {}

    @RestController
    static class Catalog {

        @GetMapping("/page")
        PagedModel<String> page(Pageable pageable) {
            return new PagedModel<>(items.search(StandardParser.all(), pageable).map(Item::id));
        }

        @GetMapping("/all")
        List<String> all(Sort sort) {
            return items.findAll(sort).stream().map(Item::id).toList();
        }

        @ExceptionHandler({PropertyReferenceException.class, InvalidDataAccessApiUsageException.class})
        @ResponseStatus(HttpStatus.BAD_REQUEST)
        String badSort(RuntimeException ex) {
            return ex.getMessage();
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws LifecycleException {
        items = Shards.TWO.catalog(Items.class);
        var spring = new AnnotationConfigWebApplicationContext();
        spring.register(Web.class, Catalog.class);
        SERVER.setBaseDir(folder.toString());
        SERVER.setPort(0);
        SERVER.getConnector().setProperty("address", "127.0.0.1");
        Context root = SERVER.addContext("", null);
        Tomcat.addServlet(root, "spring", new DispatcherServlet(spring)).addMapping("/");
        SERVER.start();
        client = RestClient.create("http://127.0.0.1:" + SERVER.getConnector().getLocalPort());
    }

    @AfterAll
    static void stop() throws LifecycleException {
        SERVER.stop();
        SERVER.destroy();
    }

    private static JsonNode get(String uri, Object... values) {
        return client.get().uri(uri, values).retrieve().body(JsonNode.class);
    }

    @Test
    void aPageAndASortNameProperties() {
        List<String> expected = Item.CATALOG.stream()
                .sorted(Comparator.comparing(Item::price).reversed().thenComparing(Item::added))
                .map(Item::id)
                .toList();

        JsonNode page = get("/page?page=1&size=5&sort=price,desc&sort=added");

        assertThat(page.get("content")).map(JsonNode::asString).isEqualTo(expected.subList(5, 10));
        assertThat(page.get("page").get("totalElements").asInt()).isEqualTo(expected.size());
        assertThat(get("/all?sort=price,desc&sort=added"))
                .map(JsonNode::asString)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"page=2147483646&size=2000, 0", "page=-1&size=0, 20", "size=999999999, 120", "page=x&sort=, 20"})
    void anOddPageIsHarmless(String query, int hits) {
        assertThat(get("/page?" + query).get("content")).hasSize(hits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(1,2)                | No property 'sum(1'
            price_d                 | No property 'price_d'
            {!func}1                | No property '{!func}1'
            lastName,asc,ignorecase | cannot ignore case
            title                   | cannot sort by that property
            place                   | cannot sort by that property
            """)
    void aSortThatCannotWorkCanBeToldFromAFaultOfTheServers(String sort, String reason) {
        for (String path : List.of("/page", "/all")) {
            assertThatExceptionOfType(HttpClientErrorException.BadRequest.class)
                    .isThrownBy(() -> get(path + "?sort={sort}", sort))
                    .withMessageContaining(reason);
        }
    }
}
