package org.duolux.jobs.internal.site;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Workers;
import org.duolux.jobs.internal.join.Remuxer;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ScratchFolder;

/** Serves the page for one file, and nothing else, on the loopback address. */
public final class SiteServer implements Closeable {
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "txt",
            "text/plain; charset=utf-8",
            "mp4",
            "video/mp4");

    /** What {@link HttpExchange#sendResponseHeaders} takes for a response with no body. */
    private static final long NO_BODY = -1;

    private static final int UNSATISFIABLE = 416;

    private final Map<String, byte[]> files;
    private final ScratchFolder scratch = new ScratchFolder();
    private final ExecutorService threads =
            Executors.newCachedThreadPool(task -> Workers.daemon("duolux-server", task));
    private final Path video;
    private final HttpServer server;

    /** A path that cannot be guessed keeps out other users of the machine, and other sites in the browser. */
    private final String root = "/" + UUID.randomUUID() + "/";

    public SiteServer(Path input, Progress progress) throws IOException {
        try {
            var monitor = new Monitor(progress);
            Site.check(input, monitor);
            files = Site.files(input, Site.titleOf(input));
            video = Site.playsAsItIs(input) ? input : scratch.path().resolve(Site.VIDEO);
            if (!video.equals(input)) {
                try (PendingFile file = PendingFile.create(video, false)) {
                    Remuxer.copy(input, file, Limits.DEFAULT, monitor);
                    file.commit();
                }
            }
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
            byte[] bytes = files.get(name);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            if (!head && !exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, NO_BODY);
            } else if (bytes == null && !name.equals(Site.VIDEO)) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, NO_BODY);
            } else {
                exchange.getResponseHeaders().set("Content-Type", TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
                if (bytes == null) {
                    sendVideo(exchange, head);
                } else if (sendHeaders(exchange, HttpURLConnection.HTTP_OK, bytes.length, head)) {
                    exchange.getResponseBody().write(bytes);
                }
            }
        }
    }

    /** One range of bytes, or else the whole file (RFC 9110, section 14). */
    private void sendVideo(HttpExchange exchange, boolean head) throws IOException {
        try (FileChannel file = FileChannel.open(video)) {
            long size = file.size();
            Matcher range =
                    RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
            boolean partial = range.matches() && !(range.group(1) + range.group(2)).isEmpty();
            long first = 0;
            long end = size;
            if (partial && range.group(1).isEmpty()) {
                first = Math.max(size - Long.parseLong(range.group(2)), 0);
            } else if (partial) {
                first = Long.parseLong(range.group(1));
                end = range.group(2).isEmpty() ? size : Math.min(Long.parseLong(range.group(2)) + 1, size);
            }
            exchange.getResponseHeaders().set("Accept-Ranges", "bytes");
            if (partial) {
                exchange.getResponseHeaders()
                        .set("Content-Range", "bytes " + (first < end ? first + "-" + (end - 1) : "*") + "/" + size);
            }
            int status =
                    first >= end ? UNSATISFIABLE : partial ? HttpURLConnection.HTTP_PARTIAL : HttpURLConnection.HTTP_OK;
            if (sendHeaders(exchange, status, Math.max(end - first, 0), head)) {
                WritableByteChannel body = Channels.newChannel(exchange.getResponseBody());
                for (long sent = 1; first < end && sent > 0; first += sent) {
                    sent = file.transferTo(first, end - first, body);
                }
            }
        }
    }

    /** Returns whether a body is to follow. */
    private static boolean sendHeaders(HttpExchange exchange, int status, long length, boolean head)
            throws IOException {
        boolean body = !head && length > 0;
        exchange.getResponseHeaders().set("Content-Length", Long.toString(length));
        exchange.sendResponseHeaders(status, body ? length : NO_BODY);
        return body;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
        scratch.close();
    }
}
