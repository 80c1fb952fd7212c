package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import org.duolux.format.internal.support.NotOnAndroid;

/** Stores vectors in a byte buffer. Up to JDK 18 the Vector API takes the buffer; later it takes a memory segment. */
@NotOnAndroid
final class BufferStores {
    /** From a buffer to what {@link #STORE} takes: {@code (ByteBuffer) Object}. */
    static final MethodHandle VIEW;
    /** Stores at a number of bytes into a view: {@code (FloatVector, Object, int, ByteOrder) void}. */
    static final MethodHandle STORE;

    private static final int LAST_WITH_BUFFERS = 18;

    static {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        try {
            MethodHandle view;
            MethodHandle store;
            if (Runtime.version().feature() <= LAST_WITH_BUFFERS) {
                // The JIT does not inline a store until this class, which one of its signatures names, is loaded.
                Class.forName("jdk.internal.access.foreign.MemorySegmentProxy");
                view = MethodHandles.identity(Object.class);
                store = lookup.unreflect(
                        FloatVector.class.getMethod("intoByteBuffer", ByteBuffer.class, int.class, ByteOrder.class));
            } else {
                Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
                view = lookup.unreflect(segment.getMethod("ofBuffer", Buffer.class));
                store = lookup.unreflect(
                        FloatVector.class.getMethod("intoMemorySegment", segment, long.class, ByteOrder.class));
            }
            VIEW = view.asType(MethodType.methodType(Object.class, ByteBuffer.class));
            STORE = store.asType(
                    MethodType.methodType(void.class, FloatVector.class, Object.class, int.class, ByteOrder.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK's Vector API is unknown; start Java with -Dduolux.vector=false", e);
        }
    }

    private BufferStores() {}
}
