package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avfilter;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;

/** One filter of libavfilter that keeps the pictures' pixel format. Their time stamps are their numbers. */
final class FilterGraph implements Closeable {
    private final AVFilterGraph graph;
    private final AVFilterContext input;
    private final AVFilterContext output;
    private final AVFrame frame;

    private final String failure;

    FilterGraph(int width, int height, int pixelFormat, String name, String arguments) throws IOException {
        Ffmpeg.load();
        this.failure = "the filter " + name + " cannot take " + width + "x" + height + " in "
                + avutil.av_get_pix_fmt_name(pixelFormat).getString();
        this.graph = avfilter.avfilter_graph_alloc().nb_threads(1);
        this.frame = avutil.av_frame_alloc();
        try {
            this.input =
                    add("buffer", "video_size=" + width + "x" + height + ":pix_fmt=" + pixelFormat + ":time_base=1/1");
            AVFilterContext filter = add(name, arguments);
            this.output = add("buffersink", "");
            Ffmpeg.check(avfilter.avfilter_link(input, 0, filter, 0), failure);
            Ffmpeg.check(avfilter.avfilter_link(filter, 0, output, 0), failure);
            Ffmpeg.check(avfilter.avfilter_graph_config(graph, null), failure);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private AVFilterContext add(String name, String arguments) throws IOException {
        var context = new AVFilterContext(null);
        Ffmpeg.check(
                avfilter.avfilter_graph_create_filter(
                        context, avfilter.avfilter_get_by_name(name), name, arguments, null, graph),
                failure);
        return context;
    }

    /** @param flags those of an AVFrame */
    void send(YuvPicture picture, long number, int flags) throws IOException {
        avutil.av_frame_unref(frame);
        Geometry geometry = picture.geometry();
        frame.format(FrameCopier.pixelFormat(geometry.chroma(), picture.bitDepth()))
                .width(geometry.width())
                .height(geometry.height())
                .pts(number)
                .flags(flags);
        Ffmpeg.check(avutil.av_frame_get_buffer(frame, 0), failure);
        FrameCopier.toFrame(picture, frame);
        Ffmpeg.check(avfilter.av_buffersrc_add_frame(input, frame), failure);
    }

    /** Filters a frame that stays the caller's, where the filter holds none back. The result lasts until the next. */
    AVFrame apply(AVFrame picture) throws IOException {
        Ffmpeg.check(avfilter.av_buffersrc_write_frame(input, picture), failure);
        if (!receive()) {
            throw new IOException(failure);
        }
        return frame;
    }

    void finish() throws IOException {
        Ffmpeg.check(avfilter.av_buffersrc_add_frame(input, null), failure);
    }

    /** Moves on to the next filtered picture. False if there is none, for now or for good. */
    boolean receive() throws IOException {
        avutil.av_frame_unref(frame);
        int result = avfilter.av_buffersink_get_frame(output, frame);
        return !Ffmpeg.isDry(result) && Ffmpeg.check(result, failure) >= 0;
    }

    /** That of the picture received, in the numbers of those sent. */
    double time() {
        return (double) frame.pts() * avutil.av_q2d(avfilter.av_buffersink_get_time_base(output));
    }

    /** Fills a picture of the right format with the one received. */
    YuvPicture copyTo(YuvPicture picture) {
        FrameCopier.fromFrame(frame, picture);
        return picture;
    }

    @Override
    public void close() {
        avutil.av_frame_free(frame);
        avfilter.avfilter_graph_free(graph);
    }
}
