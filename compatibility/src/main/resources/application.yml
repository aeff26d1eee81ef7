taiyo.solr:
  collection: items
  embedded.jvm-args: -XX:TieredStopAtLevel=1
management.endpoints.web.exposure.include: "*"
spring.main.banner-mode: "off"
items.shelf: unsorted
