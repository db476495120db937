 Watershed HRU:10001 Luse:PAST Soil: MADEUP Slope: 0-9999
 Soil Name: MADEUP
 Soil Hydrologic Group: B
 Maximum rooting depth(m) : 1500.00
 Porosity without anions: 0.500
 Crack volume: 0.500
 Texture 1                : L-CL-C
 Property 0               :        8.95       17.38       96.25
 Property 1               :       39.18       36.38       65.62
 Property 2               :       40.75       44.43       11.88
 Property 3               :       45.87       80.99       79.62
 Property 4               :       41.77        4.54       50.48
 Property 5               :        5.43        6.00       19.98
 Property 6               :       76.89       26.64       70.00
 Property 7               :       32.34       15.68       17.99
 Property 8               :       29.78       54.96       91.77
 Property 9               :        6.03       32.28       84.50
 Property 10              :       28.73       86.45       12.50
 Property 11              :       78.29       94.21       39.09
 Property 12              :       79.52       82.68       19.66
 Property 13              :       96.22       38.04       40.77
