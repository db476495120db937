#include "text/digits.h"

const uint64_t pads_powers_of_five[] = {1U,
                                        5U,
                                        25U,
                                        125U,
                                        625U,
                                        3125U,
                                        15625U,
                                        78125U,
                                        390625U,
                                        1953125U,
                                        9765625U,
                                        48828125U,
                                        244140625U,
                                        1220703125U,
                                        6103515625U,
                                        30517578125U,
                                        152587890625U,
                                        762939453125U,
                                        3814697265625U,
                                        19073486328125U,
                                        95367431640625U,
                                        476837158203125U,
                                        2384185791015625U,
                                        11920928955078125U,
                                        59604644775390625U,
                                        298023223876953125U,
                                        1490116119384765625U,
                                        7450580596923828125U};

const double pads_exact_powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                           1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

#define TEN_PAIRS(tens)                                                                                                \
    {tens, '0'}, {tens, '1'}, {tens, '2'}, {tens, '3'}, {tens, '4'}, {tens, '5'}, {tens, '6'}, {tens, '7'},            \
        {tens, '8'}, {                                                                                                 \
        tens, '9'                                                                                                      \
    }

const char pads_digit_pairs[100][2] = {TEN_PAIRS('0'), TEN_PAIRS('1'), TEN_PAIRS('2'), TEN_PAIRS('3'), TEN_PAIRS('4'),
                                       TEN_PAIRS('5'), TEN_PAIRS('6'), TEN_PAIRS('7'), TEN_PAIRS('8'), TEN_PAIRS('9')};
