package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroup;
import org.bytedeco.ffmpeg.avformat.AVStreamGroupTileGrid;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.video.Crop;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** The primary picture of an AVIF or HEIF file, which may be a grid of tiles, as a video of one frame. */
final class HeifStill implements VideoInput {
    private final YuvPicture picture;
    private final HeifItem item;
    private final StatedLight light;
    private final VideoProperties properties;
    private boolean read;

    private record Tile(AVStream stream, int left, int top) {}

    private HeifStill(String name, YuvPicture picture, HeifItem item, StatedLight light, Rational pixelAspect) {
        Rational rate = VideoStream.UNKNOWN_RATE;
        this.picture = picture;
        this.item = item;
        this.light = light;
        this.properties = new VideoProperties(
                name,
                picture.geometry(),
                picture.bitDepth(),
                picture.tags(),
                item.orientation(),
                rate,
                rate.numerator(),
                pixelAspect,
                OptionalLong.of(1));
    }

    static VideoInput read(Container file, HeifItem item, InputOptions options) throws IOException {
        String name = file.name();
        AVStreamGroup grid = IntStream.range(0, file.context().nb_stream_groups())
                .mapToObj(file.context()::stream_groups)
                .filter(group -> group.type() == avformat.AV_STREAM_GROUP_PARAMS_TILE_GRID && group.id() == item.id())
                .findFirst()
                .orElse(null);
        List<Tile> tiles = grid == null ? whole(file, item) : tilesOf(grid);
        if (tiles.isEmpty()) {
            throw new InvalidMediaException(name, "its main picture is neither a coded picture nor a grid of tiles");
        }
        if (file.streams(avutil.AVMEDIA_TYPE_VIDEO).size() > tiles.size()) {
            options.notices().accept(name + ": only its main picture is read, and no alpha, gain map or thumbnail");
        }
        Map<Integer, byte[]> coded = new HashMap<>();
        for (AVPacket packet = file.read(); packet != null; packet = file.read()) {
            coded.putIfAbsent(packet.stream_index(), Ffmpeg.bytes(packet.data(), packet.size()));
        }
        YuvPicture canvas = null;
        StatedLight light = StatedLight.NONE;
        for (Tile tile : tiles) {
            var header = new TrackHeader(item.colour(), avutil.AVCHROMA_LOC_UNSPECIFIED, Optional.empty());
            try (var decoder = new MasterDecoder(name, tile.stream, header, true, options)) {
                YuvPicture picture = decode(name, decoder, coded.get(tile.stream.index()));
                light = light.orElse(SideData.statedLight(decoder.session.frame));
                canvas =
                        canvas != null ? canvas : grid == null ? picture : blank(name, grid, picture, options.limits());
                lay(name, picture, tile, canvas);
            }
        }
        Rational aspect = Ffmpeg.rational(tiles.get(0).stream.sample_aspect_ratio(), Rational.ONE);
        return new HeifStill(name, Objects.requireNonNull(canvas), item, light, aspect);
    }

    private static List<Tile> whole(Container file, HeifItem item) {
        return file.streams(avutil.AVMEDIA_TYPE_VIDEO).stream()
                .filter(stream -> stream.id() == item.id())
                .map(stream -> new Tile(stream, 0, 0))
                .toList();
    }

    private static List<Tile> tilesOf(AVStreamGroup group) {
        AVStreamGroupTileGrid grid = group.params_tile_grid();
        List<Tile> tiles = new ArrayList<>();
        for (int i = 0; i < grid.nb_tiles() && i < group.nb_streams(); i++) {
            tiles.add(new Tile(
                    group.streams(i),
                    grid.offsets_horizontal(i) - grid.horizontal_offset(),
                    grid.offsets_vertical(i) - grid.vertical_offset()));
        }
        return tiles.size() == grid.nb_tiles() ? tiles : List.of();
    }

    private static YuvPicture decode(String name, MasterDecoder decoder, byte @Nullable [] coded) throws IOException {
        Deque<AVPacket> packets = new ArrayDeque<>();
        if (coded != null) {
            Ffmpeg.fill(decoder.session.packet, coded);
            packets.add(decoder.session.packet);
        }
        if (!decoder.receive(packets::poll, 0)) {
            throw new InvalidMediaException(name, 0, "the file is cut short");
        }
        return decoder.picture();
    }

    private static YuvPicture blank(String name, AVStreamGroup group, YuvPicture tile, Limits limits)
            throws IOException {
        AVStreamGroupTileGrid grid = group.params_tile_grid();
        limits.checkSize(name, grid.width(), grid.height());
        var canvas = new YuvPicture(
                new Geometry(grid.width(), grid.height(), tile.geometry().chroma()), tile.bitDepth());
        canvas.setTags(tile.tags());
        return canvas;
    }

    private static void lay(String name, YuvPicture picture, Tile tile, YuvPicture canvas)
            throws InvalidMediaException {
        if (picture.bitDepth() != canvas.bitDepth()
                || !picture.geometry().chroma().equals(canvas.geometry().chroma())) {
            throw new InvalidMediaException(name, "the tiles of its grid differ in depth or in chroma");
        }
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            picture.copyTo(plane, tile.left, tile.top, canvas);
        }
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public StatedLight light() {
        return light;
    }

    @Override
    public Optional<Crop> crop() {
        return item.crop();
    }

    @Override
    public @Nullable Frame read() {
        Frame frame = read ? null : new Frame(picture, Duration.ZERO);
        read = true;
        return frame;
    }

    @Override
    public long position() {
        return read ? 1 : 0;
    }

    @Override
    public boolean skipTowards(Path file, long frame) {
        return true;
    }

    @Override
    public void close() {}
}
