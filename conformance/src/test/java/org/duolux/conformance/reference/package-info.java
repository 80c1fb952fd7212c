/** A slow, plain decoder that follows SPEC.md section by section and shares no code with the product. */
@NullMarked
package org.duolux.conformance.reference;

import org.jspecify.annotations.NullMarked;
