package io.taiyo.autoconfigure.data.shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** An application with both stores. In a JVM of its own, it prints what its repositories do. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
public class ShopApplication {

    public static void main(String[] args) {
        try (var context = SpringApplication.run(ShopApplication.class, args)) {
            Gadgets gadgets = context.getBean(Gadgets.class);
            gadgets.save(new Gadget("ahead", "old", null));
            gadgets.rename("ahead", "of time");
            System.out.println("found " + gadgets.findByName("of time").get(0).getCode());
            gadgets.deleteById("ahead");
            System.out.println("indexed " + context.getBean(CustomerIndex.class).existsById("nobody"));
        }
    }
}
