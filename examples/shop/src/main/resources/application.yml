server.address: 127.0.0.1
spring.mvc.problemdetails.enabled: true
management.endpoints.web.exposure.include: health, solrmigrations, solrsync

taiyo.solr:
  collection: products
  embedded.data-dir: ./data/solr

spring:
  datasource.url: jdbc:h2:file:./data/shop;DB_CLOSE_ON_EXIT=FALSE
  sql.init.mode: always
  jpa:
    hibernate.ddl-auto: update
    defer-datasource-initialization: true
    open-in-view: false

taiyo.solr.sync.jdbc.initialize-schema: always
