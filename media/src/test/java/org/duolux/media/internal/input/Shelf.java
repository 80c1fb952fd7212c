package org.duolux.media.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.testing.Folder;

/** A folder in which tests make masters with ffmpeg, and read them. */
final class Shelf extends Folder {
    static final String HEVC = " -c:v libx265 -preset ultrafast -pix_fmt yuv420p10le -x265-params log-level=none";

    final List<String> notices = new ArrayList<>();

    record Read(MasterInfo info, List<LinearFrame> frames, List<Duration> times, Optional<Duration> heldUntil) {
        float[] centre(int frame) {
            LinearFrame picture = frames.get(frame);
            int at = picture.height() / 2 * picture.width() + picture.width() / 2;
            return new float[] {picture.red()[at], picture.green()[at], picture.blue()[at]};
        }
    }

    Shelf(Path folder) {
        super(folder);
    }

    /** An input of so many frames at 25 a second, all of one 10-bit colour. */
    static String flat(int luma, int cb, int cr, int frames) {
        return " -f lavfi -i nullsrc=s=64x64:r=25,format=yuv420p10le,trim=end_frame=" + frames + ",geq=lum=" + luma
                + ":cb=" + cb + ":cr=" + cr + " ";
    }

    void join(String name, String... parts) throws IOException {
        for (String part : parts) {
            Files.write(
                    path(name), Files.readAllBytes(path(part)), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    Read read(String name) throws IOException {
        return read(name, master -> master);
    }

    Read read(String name, UnaryOperator<Master> choices) throws IOException {
        notices.clear();
        var options = InputOptions.of(
                choices.apply(Master.of(path(name))),
                Limits.DEFAULT,
                Workers.NONE,
                new Monitor(Monitor.noticesTo(notices::add)));
        List<LinearFrame> frames = new ArrayList<>();
        List<Duration> times = new ArrayList<>();
        try (MasterSource source = Masters.open(path(name).toString(), options)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                frames.add(LinearFrame.copyOf(frame.picture()));
                times.add(frame.time());
            }
            return new Read(source.info(), frames, times, source.heldUntil());
        }
    }

    void assertNotice(String... words) {
        assertThat(notices).anySatisfy(notice -> assertThat(notice).contains(words));
    }

    void assertRefused(String name, String... words) {
        assertThatThrownBy(() -> read(name))
                .isInstanceOf(InvalidMediaException.class)
                .message()
                .hasLineCount(1)
                .contains(words);
    }

    /** Appends a box to the sample entry of a one-track MP4 whose index comes last. */
    void addToEntry(String name, String type, byte[] body) throws IOException {
        byte[] old = Files.readAllBytes(path(name));
        String text = new String(old, StandardCharsets.ISO_8859_1);
        ByteBuffer file = ByteBuffer.wrap(old);
        int at = text.lastIndexOf("moov");
        int end = 0;
        for (String parent : List.of("moov", "trak", "mdia", "minf", "stbl", "stsd", "hev1")) {
            at = text.indexOf(parent, at);
            end = at - Integer.BYTES + file.getInt(at - Integer.BYTES);
            file.putInt(at - Integer.BYTES, file.getInt(at - Integer.BYTES) + body.length + 8);
        }
        Files.write(
                path(name),
                ByteBuffer.allocate(old.length + body.length + 8)
                        .put(old, 0, end)
                        .putInt(body.length + 8)
                        .put(type.getBytes(StandardCharsets.US_ASCII))
                        .put(body)
                        .put(old, end, old.length - end)
                        .array());
    }
}
