# A production configuration. The URL, the bundle, the proxy and the folder would each fail a start that used them.
taiyo.solr:
  url: [ftp://not-for-tests]
  ssl.bundle: not-for-tests
  proxy.host: not for tests
  collection: books
  commit-within: 1h
  repositories.commit: 1h
  embedded: {data-dir: pom.xml, jvm-args: "-XX:TieredStopAtLevel=1"}
  migrations: {locations: "classpath:migrations/books", mode: validate}
