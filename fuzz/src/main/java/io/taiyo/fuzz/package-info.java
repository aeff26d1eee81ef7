/** Fuzz targets. They use only the public API, and what they throw is a finding. */
@NullMarked
package io.taiyo.fuzz;

import org.jspecify.annotations.NullMarked;
