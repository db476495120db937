      * A made-up extract of a shop's invoices.
       01  INVOICE.
           05  INVOICE-NO            PIC 9(6).
           05  ISSUED.
               10  YEAR              PIC 9(4).
               10  MONTH             PIC 99.
               10  DAY-OF-MONTH      PIC 99.
           05  CUSTOMER              PIC X(20).
           05  STATE                 PIC X.
               88  IS-OPEN           VALUE 'O'.
               88  IS-SETTLED        VALUE 'P' 'R'.
      * A loyalty card's number, or a voucher's code.
           05  CARD-NO               PIC 9(8).
           05  VOUCHER REDEFINES CARD-NO PIC X(8).
           05  TOTAL                 PIC S9(7)V99 COMP-3.
           05  BALANCE               PIC ZZ,ZZ9.99-.
           05  LINE-COUNT            PIC S9(4) COMP.
           05  INVOICE-LINE OCCURS 1 TO 3 TIMES DEPENDING ON LINE-COUNT.
               10  ARTICLE           PIC X(8).
               10  QUANTITY          PIC S9(3).
               10  PRICE             PIC S9(5)V99 COMP-3.
