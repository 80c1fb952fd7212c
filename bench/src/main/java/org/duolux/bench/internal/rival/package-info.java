/** Published schemes for coding HDR video, each of which encodes to files and decodes from those alone. */
@NullMarked
package org.duolux.bench.internal.rival;

import org.jspecify.annotations.NullMarked;
