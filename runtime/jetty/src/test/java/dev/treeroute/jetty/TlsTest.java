package dev.treeroute.jetty;

import static dev.treeroute.jetty.ServerTest.assertRefused;
import static dev.treeroute.jetty.TestKeys.file;
import static dev.treeroute.jetty.TestKeys.text;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Warnings.class)
@Timeout(60)
class TlsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "rsa.crt issuer.crt, rsa.key",
        "rsa.crt issuer.crt, rsa-pkcs1.key",
        "ec.crt issuer.crt, ec.key",
        "ec.crt issuer.crt, ec-sec1.key",
        "ed25519.crt issuer.crt, ed25519.key",
        "root.crt issuer.crt ec.crt rsa.crt rsa.crt, rsa.key",
        "rsa.key rsa.crt issuer.crt, rsa.key rsa.crt issuer.crt",
        "rsa-exported.pem, rsa-exported.pem"
    })
    void pemFilesOfEveryUsualKindAreServed(String certificates, String key) throws Exception {
        assertServes(Server.builder().pem(save("certificates", text(certificates)), save("key", text(key))));
    }

    @Test
    void anEncryptedKeyIsServedWithItsPassword() throws Exception {
        Path chain = save("chain", text("rsa.crt issuer.crt"));

        assertServes(Server.builder().pem(chain, file("rsa-encrypted.key"), "secret"));
        assertRefused(Server.builder().pem(chain, file("rsa-encrypted.key"), "wrong"), "password is wrong");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CRLF", "BOM", "UTF-16", "no last newline", "indented", "one line", "escaped"})
    void aFileAsEditorsSaveItReadsLikeACleanOne(String flaw) throws Exception {
        String text = text("ec.crt").strip() + text("issuer.crt ec-sec1.key");
        byte[] saved = switch (flaw) {
            case "CRLF" -> text.replace("\n", "\r\n").getBytes(UTF_8);
            case "BOM" -> ("\uFEFF" + text).getBytes(UTF_8);
            case "UTF-16" -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE);
            case "no last newline" -> text.strip().getBytes(UTF_8);
            case "indented" -> text.indent(4).getBytes(UTF_8);
            case "one line" -> text.replace("\n", " ").getBytes(UTF_8);
            default -> text.replace("\n", "\\n").getBytes(UTF_8);
        };
        Path file = Files.write(folder.resolve("all.pem"), saved);
        PrivateKeyEntry clean = PemIdentity.read(save("chain", text("ec.crt issuer.crt")), file("ec-sec1.key"), null);
        PrivateKeyEntry read = PemIdentity.read(file, file, null);

        assertThat(read.getCertificateChain()).hasSize(2).isEqualTo(clean.getCertificateChain());
        assertThat(read.getPrivateKey()).isEqualTo(clean.getPrivateKey());
    }

    @Test
    void derFilesAreReadToo() throws Exception {
        PrivateKeyEntry pem = PemIdentity.read(file("rsa.crt"), file("rsa.key"), null);
        Path certificate =
                Files.write(folder.resolve("a.cer"), pem.getCertificate().getEncoded());
        Path key = Files.write(folder.resolve("a.der"), pem.getPrivateKey().getEncoded());

        assertThat(PemIdentity.read(certificate, key, null).getPrivateKey()).isEqualTo(pem.getPrivateKey());
    }

    @ParameterizedTest
    @CsvSource({
        "rsa.key, rsa.crt, certificate file first",
        "rsa.crt, rsa.crt, no private key",
        "rsa.crt, ec.key, not the key of any certificate",
        "issuer.crt, ec.key, not the key of any certificate",
        "issuer.crt, ec-sec1.key, not the key of any certificate",
        "rsa.crt, rsa-encrypted.key, Give its password",
        "rsa.crt, rsa-old-encryption.key, openssl pkcs8 -topk8",
        "rsa.p12, rsa.key, use keyStore"
    })
    void theWrongPemFileIsExplained(String certificates, String key, String explanation) throws Exception {
        assertRefused(Server.builder().pem(file(certificates), file(key)), explanation);
    }

    @Test
    void aMissingOrDamagedFileIsNamed() throws Exception {
        Path key = file("rsa.key");

        assertRefused(Server.builder().pem(folder.resolve("absent.pem"), key), "absent.pem", "no such file");
        assertRefused(Server.builder().pem(folder, key), folder.toString(), "cannot be read");
        assertRefused(Server.builder().pem(save("empty", ""), key), "empty", "no certificate");
        assertRefused(Server.builder().pem(save("cut", text("rsa.crt").substring(0, 300)), key), "cut", "damaged");
        assertRefused(
                Server.builder()
                        .pem(file("rsa.crt"), save("cut", text("rsa.key").substring(0, 300))),
                "cut",
                "damaged");
    }

    @Test
    void aFileWithAnyCharacterChangedIsReadOrRefused() throws Exception {
        String text = text("rsa.crt rsa-pkcs1.key");
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            StringBuilder damaged = new StringBuilder(text);
            damaged.setCharAt(random.nextInt(text.length()), (char) random.nextInt(128));
            Path file = save("damaged", damaged.toString());
            try {
                assertThat(PemIdentity.read(file, file, null).getCertificateChain())
                        .hasSize(1);
            } catch (ServerStartException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void keyStoresAreServedWhateverTheirExtension() throws Exception {
        PrivateKeyEntry entry =
                KeyStoreIdentities.read(file("rsa.p12"), "secret", "secret").get(0);
        KeyStore jks = KeyStore.getInstance("JKS");
        jks.load(null, null);
        jks.setKeyEntry("web", entry.getPrivateKey(), "inner".toCharArray(), entry.getCertificateChain());
        Path misnamed = save("really-jks.p12", jks);

        assertServes(Server.builder().keyStore(file("rsa.p12"), "secret"));
        assertServes(Server.builder().keyStore(misnamed, "secret", "inner"));
        assertRefused(Server.builder().keyStore(misnamed, "secret"), "\"web\" has another password");
        assertRefused(Server.builder().keyStore(misnamed, "wrong"), "password is wrong");
    }

    @Test
    void anExpiredCertificateStartsWithAWarning() throws Exception {
        Server.builder()
                .keyStore(file("expired.p12"), "secret")
                .start(request -> Response.of(200))
                .close();

        assertThat(Warnings.take()).singleElement().asString().contains("expired.p12", "2020-01-0", "Renew it");
    }

    @Test
    void theWrongKeyStoreIsExplained() throws Exception {
        assertRefused(Server.builder().keyStore(file("rsa.p12"), "wrong"), "password is wrong");
        assertRefused(Server.builder().keyStore(file("rsa.key"), "secret"), "it is a PEM file");
        assertRefused(Server.builder().keyStore(save("empty", ""), "secret"), "not a PKCS#12 or JKS");
        assertRefused(Server.builder().keyStore(save("trust", TestKeys.trustStore()), "secret"), "no private key");
    }

    @Test
    void plainHttpToTheHttpsPortIsDroppedQuietly() throws Exception {
        try (Server server =
                        Server.builder().pem(file("ec.crt"), file("ec.key")).start(request -> Response.text("secret"));
                Wire wire = new Wire(server.port())) {
            assertThat(wire.send(Wire.request("GET", "/")).in.readAllBytes())
                    .asString(UTF_8)
                    .doesNotContain("secret");
        }
    }

    private static void assertServes(Server.Builder builder) throws Exception {
        try (Server server = builder.start(request -> Response.text(request.version() + " " + request.isSecure()))) {
            HttpRequest request = HttpRequest.newBuilder(server.uri()).build();

            assertThat(TestKeys.client(HttpClient.Version.HTTP_1_1)
                            .send(request, BodyHandlers.ofString())
                            .body())
                    .isEqualTo("HTTP/1.1 true");
        }
    }

    private Path save(String name, String text) throws Exception {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path save(String name, KeyStore store) throws Exception {
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            store.store(out, "secret".toCharArray());
        }
        return folder.resolve(name);
    }
}
