package io.coppice.count;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/**
 * How many models a formula has.
 *
 * @param models the exact number
 * @param weight their weighted count to 17 digits, if the formula has weights
 * @param method what has counted them
 */
public record CountResult(BigInteger models, Optional<BigDecimal> weight, CountMethod method) {}
