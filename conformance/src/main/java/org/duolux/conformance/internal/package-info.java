/** The conformance suite: what it runs and how it reports. */
@NullMarked
package org.duolux.conformance.internal;

import org.jspecify.annotations.NullMarked;
