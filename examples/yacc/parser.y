%{
package main

import "math"
%}

%union {
	value float64
	token CalcToken
}

%token <value> NUMBER
%token <token> NAME
%token END
%type <value> expr

%left '+' '-'
%left '*' '/'
%right NEGATE
%right '^'

%%

program:
	statement
|	program END statement

statement:
	/* empty */
|	expr          { yylex.(*calculator).print($1) }
|	NAME '=' expr { yylex.(*calculator).set($1, $3) }

expr:
	NUMBER
|	NAME                  { $$ = yylex.(*calculator).get($1) }
|	'(' expr ')'          { $$ = $2 }
|	expr '+' expr         { $$ = $1 + $3 }
|	expr '-' expr         { $$ = $1 - $3 }
|	expr '*' expr         { $$ = $1 * $3 }
|	expr '/' expr         { $$ = $1 / $3 }
|	expr '^' expr         { $$ = math.Pow($1, $3) }
|	'-' expr %prec NEGATE { $$ = -$2 }
