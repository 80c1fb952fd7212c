/** Makes the vectors that the suite lacks. */
@NullMarked
package org.duolux.conformance.generator;

import org.jspecify.annotations.NullMarked;
