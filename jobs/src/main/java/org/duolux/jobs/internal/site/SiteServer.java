package org.duolux.jobs.internal.site;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ScratchFolder;

/** Packages one file in a temporary folder, and serves that site, and nothing else, on the loopback address. */
public final class SiteServer implements Closeable {
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "txt",
            "text/plain; charset=utf-8",
            "mp4",
            "video/mp4",
            "m4s",
            "video/iso.segment",
            "m3u8",
            "application/vnd.apple.mpegurl",
            "mpd",
            "application/dash+xml",
            "vtt",
            "text/vtt; charset=utf-8");

    /** What {@link HttpExchange#sendResponseHeaders} takes for a response with no body. */
    private static final long NO_BODY = -1;

    private final ScratchFolder scratch = new ScratchFolder();
    private final ExecutorService threads =
            Executors.newCachedThreadPool(task -> Workers.daemon("duolux-server", task));
    private final HttpServer server;

    /** A path that cannot be guessed keeps out other users of the machine, and other sites in the browser. */
    private final String root = "/" + UUID.randomUUID() + "/";

    public SiteServer(Path input, Progress progress) throws IOException {
        try {
            new Site(List.of(input), Site.titleOf(input), null).writeTo(scratch.path(), false, new Monitor(progress));
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e;
        }
        server.createContext(root, this::answer);
        server.setExecutor(threads);
        server.start();
    }

    public URI page() {
        InetSocketAddress address = server.getAddress();
        String host = address.getAddress().getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort() + root);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String asked = exchange.getRequestURI().getPath().substring(root.length());
            String name = asked.isEmpty() ? Site.PAGE : asked;
            boolean head = exchange.getRequestMethod().equals("HEAD");
            if (!head && !exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, NO_BODY);
            } else if (!SiteFolder.isOurs(name) || !Files.exists(scratch.path().resolve(name))) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, NO_BODY);
            } else {
                Path file = scratch.path().resolve(name);
                exchange.getResponseHeaders().set("Content-Type", TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
                exchange.getResponseHeaders().set("Content-Length", Long.toString(Files.size(file)));
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, head ? NO_BODY : Files.size(file));
                if (!head) {
                    Files.copy(file, exchange.getResponseBody());
                }
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
        scratch.close();
    }
}
