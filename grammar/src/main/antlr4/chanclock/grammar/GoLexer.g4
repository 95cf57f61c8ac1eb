// Go's tokens. GoScanner adds the semicolons that line ends imply. SourceBytes
// shows each byte outside ASCII as a letter, so no rule needs Unicode classes.
lexer grammar GoLexer;

BREAK       : 'break';
CASE        : 'case';
CHAN        : 'chan';
CONST       : 'const';
CONTINUE    : 'continue';
DEFAULT     : 'default';
DEFER       : 'defer';
ELSE        : 'else';
FALLTHROUGH : 'fallthrough';
FOR         : 'for';
FUNC        : 'func';
GO          : 'go';
GOTO        : 'goto';
IF          : 'if';
IMPORT      : 'import';
INTERFACE   : 'interface';
MAP         : 'map';
PACKAGE     : 'package';
RANGE       : 'range';
RETURN      : 'return';
SELECT      : 'select';
STRUCT      : 'struct';
SWITCH      : 'switch';
TYPE        : 'type';
VAR         : 'var';

IDENTIFIER : [a-zA-Z_] [a-zA-Z_0-9]*;

// The compiler checks where underscores stand and which digits a base allows.
NUMBER
    : ( DIGITS ('.' DIGITS?)? EXPONENT?
      | '.' DIGITS EXPONENT?
      | '0' [bBoO] [0-9_]+
      | '0' [xX] [0-9a-fA-F_]* ('.' [0-9a-fA-F_]*)? ([pP] [+-]? DIGITS)?
      ) 'i'?
    ;
fragment DIGITS   : [0-9] [0-9_]*;
fragment EXPONENT : [eE] [+-]? DIGITS;

RUNE   : '\'' (~['\\\n] | '\\' ~'\n')+ '\'';
STRING : '"' (~["\\\n] | '\\' ~'\n')* '"' | '`' ~'`'* '`';

OPEN_PAREN    : '(';
CLOSE_PAREN   : ')';
OPEN_BRACKET  : '[';
CLOSE_BRACKET : ']';
OPEN_BRACE    : '{';
CLOSE_BRACE   : '}';
COMMA         : ',';
SEMICOLON     : ';';
COLON         : ':';
DOT           : '.';
ELLIPSIS      : '...';
ARROW         : '<-';
ASSIGN        : '=';
DEFINE        : ':=';
INCREMENT     : '++';
DECREMENT     : '--';
PLUS          : '+';
MINUS         : '-';
STAR          : '*';
AMPERSAND     : '&';
CARET         : '^';
BAR           : '|';
NOT           : '!';
TILDE         : '~';

// The operators that have no other use.
BINARY_OPERATOR : [/%<>] | [=!<>] '=' | '<<' | '>>' | '&^' | '&&' | '||';
ASSIGN_OPERATOR : ([-+*/%&|^] | '<<' | '>>' | '&^') '=';

COMMENT          : '//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/';
UNCLOSED_COMMENT : '/*';
SPACE            : [ \t\r\n]+ -> skip;
STRAY            : .;
