package dev.treeroute.jetty;

import dev.treeroute.internal.io.Log;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The TLS layer. It is a class of its own so that a plain server loads none of it. */
final class TlsProtocol {
    /** Jetty takes keys only as a key store. This one never leaves memory, so its password guards nothing. */
    private static final String PASSWORD = "in-memory";

    private TlsProtocol() {}

    static ConnectionFactory before(ConnectionFactory next, TlsFiles files) {
        SslContextFactory.Server context = new SslContextFactory.Server();
        context.setKeyStore(keyStore(files));
        context.setKeyStorePassword(PASSWORD);
        SslConnectionFactory tls = new SslConnectionFactory(context, next.getProtocol());
        // The customizer refuses a Host that the certificate does not name, as in a health check by IP address.
        tls.setEnsureSecureRequestCustomizer(false);
        return tls;
    }

    private static KeyStore keyStore(TlsFiles files) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (PrivateKeyEntry entry : files.load()) {
                warnIfOutOfDate((X509Certificate) entry.getCertificate(), files);
                store.setKeyEntry(
                        "key" + store.size(),
                        entry.getPrivateKey(),
                        PASSWORD.toCharArray(),
                        entry.getCertificateChain());
            }
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new ServerStartException("Cannot use " + files + " for HTTPS: " + e.getMessage(), e);
        }
    }

    private static void warnIfOutOfDate(X509Certificate certificate, TlsFiles files) {
        try {
            certificate.checkValidity();
        } catch (CertificateException e) {
            Log.named("dev.treeroute")
                    .log(
                            System.Logger.Level.WARNING,
                            "Clients will refuse the certificate in " + files + ": it is valid from "
                                    + certificate.getNotBefore().toInstant() + " to "
                                    + certificate.getNotAfter().toInstant() + ". Renew it.");
        }
    }
}
