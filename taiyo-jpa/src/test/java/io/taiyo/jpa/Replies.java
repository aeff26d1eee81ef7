package io.taiyo.jpa;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;

/** Errors that a real Solr does not give on demand. */
final class Replies {

    private Replies() {}

    static ClientHttpResponse error(int status, String message) {
        HttpHeaders headers = new HttpHeaders();
        headers.setContentType(MediaType.APPLICATION_JSON);
        String json = "{\"responseHeader\":{\"status\":%d},\"error\":{\"msg\":\"%s\",\"code\":%d}}"
                .formatted(status, message, status);
        return new Fixed(status, headers, new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }

    private record Fixed(int status, HttpHeaders getHeaders, InputStream getBody) implements ClientHttpResponse {

        @Override
        public HttpStatusCode getStatusCode() {
            return HttpStatusCode.valueOf(status);
        }

        @Override
        public String getStatusText() {
            return "";
        }

        @Override
        public void close() {}
    }
}
