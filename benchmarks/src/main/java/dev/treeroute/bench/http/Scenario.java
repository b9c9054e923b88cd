package dev.treeroute.bench.http;

import dev.treeroute.bench.http.server.Site;

/** Requests under load, and what the response to one must be. */
enum Scenario {
    /** Its turns go through all GET routes of the table; this path only shows that the server is up. */
    TABLE("All GET routes", Site.BARE + "/text"),
    FILTERED_JSON("JSON, three filters", Site.FILTERED + "/json"),
    PLAIN_GUARDS("Three plain guards", "/bench-plain/text"),
    TYPED_GUARDS("Three typed guards", "/bench-typed/text");

    final String title;
    final String folder;

    Scenario(String title, String folder) {
        this.title = title;
        this.folder = folder;
    }

    String path() {
        return folder + "/ada-lovelace";
    }

    boolean isFilteredJson() {
        return this == FILTERED_JSON;
    }

    String body() {
        return isFilteredJson()
                ? "{\"name\":\"ada-lovelace\",\"followers\":1234,\"active\":true}"
                : "Hello, ada-lovelace";
    }
}
