import { IsEmail, IsIn, IsInt, Length, Max, Min } from 'class-validator';

export class SignUpDto {
  @IsEmail() email: string;
  @Length(3, 20) name: string;
  @IsInt() @Min(18) @Max(120) age: number;
  @IsIn(['free', 'team']) plan: string;
}
