package org.duolux.conformance.internal.decoding;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.Manifest;

/** A decoder under test. */
public interface DecoderCheck {
    /** What it is, for the report. */
    String subject();

    /**
     * Decodes a vector. Whatever the decoder does wrong is a verdict, not an exception.
     *
     * @param stream a copy of the vector's stream, in a folder where the check may write
     */
    Verdict check(Manifest manifest, Path stream) throws IOException;
}
