package dev.treeroute;

import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What middleware has set for the routes below it. Immutable, and carried by the request. */
final class Settings {
    static final Settings DEFAULTS = new Settings(Limits.defaults(), null, List.of(), null, null);

    private final Limits limits;
    private final @Nullable Codec codec;

    /** The innermost first. */
    final List<Map.Entry<Class<?>, Resolver<Object>>> resolvers;

    /** What a proxy has said of the client, in place of what the connection says. */
    final @Nullable SocketAddress remoteAddress;

    final @Nullable Boolean secure;

    private Settings(
            Limits limits,
            @Nullable Codec codec,
            List<Map.Entry<Class<?>, Resolver<Object>>> resolvers,
            @Nullable SocketAddress remoteAddress,
            @Nullable Boolean secure) {
        this.remoteAddress = remoteAddress;
        this.secure = secure;
        this.limits = limits;
        this.codec = codec;
        this.resolvers = resolvers;
    }

    Limits limits() {
        return limits;
    }

    Codec codec() {
        Codec chosen = codec == null ? Installed.CODEC : codec;
        if (chosen == null) {
            throw new IllegalStateException("JSON and multipart need a codec. Add the dependency"
                    + " dev.treeroute:treeroute-codecs, or set your own with Filter.using(codec).");
        }
        return chosen;
    }

    /** Null for the installed one. */
    @Nullable
    Codec ownCodec() {
        return codec;
    }

    Settings withClient(@Nullable SocketAddress newAddress, @Nullable Boolean newSecure) {
        return new Settings(limits, codec, resolvers, newAddress, newSecure);
    }

    Settings with(Limits newLimits) {
        return new Settings(newLimits, codec, resolvers, remoteAddress, secure);
    }

    Settings with(Codec newCodec) {
        return new Settings(limits, newCodec, resolvers, remoteAddress, secure);
    }

    Settings with(Class<?> type, Resolver<Object> resolver) {
        List<Map.Entry<Class<?>, Resolver<Object>>> all = new ArrayList<>(resolvers.size() + 1);
        all.add(Map.entry(type, resolver));
        all.addAll(resolvers);
        return new Settings(limits, codec, all, remoteAddress, secure);
    }

    /** Looked up on first use, so that an application pays for no codec at launch. */
    private static final class Installed {
        static final @Nullable Codec CODEC = ServiceLoader.load(Codec.class, Codec.class.getClassLoader())
                .findFirst()
                .orElse(null);
    }
}
