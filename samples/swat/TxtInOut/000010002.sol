 Watershed HRU:10002 Luse:PAST Soil: MADEUP Slope: 0-9999
 Soil Name: MADEUP
 Soil Hydrologic Group: B
 Maximum rooting depth(m) : 1500.00
 Porosity without anions: 0.500
 Crack volume: 0.500
 Texture 1                : L-CL-C
 Property 0               :       70.08       47.06       52.87
 Property 1               :       12.13       43.08       35.23
 Property 2               :       83.35       15.06       96.03
 Property 3               :       53.79       53.47       97.27
 Property 4               :       77.58       75.34       42.84
 Property 5               :       46.71       86.02       36.27
 Property 6               :       43.73       11.20       52.66
 Property 7               :       32.59       10.37       12.77
 Property 8               :       42.57       16.09       54.48
 Property 9               :       35.48       78.25       45.39
 Property 10              :       85.94       60.02       46.62
 Property 11              :       49.17       85.89       91.38
 Property 12              :       35.99       70.48       70.75
 Property 13              :       91.86       13.45       71.08
