import { Body, Controller, type INestApplication, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CreateOrderDto, UpdateOrderDto } from './dtos';

@Controller('orders')
class OrdersController {
  @Post()
  create(@Body() order: CreateOrderDto) {
    return { type: order.constructor.name };
  }

  @Post('changes')
  change(@Body() change: UpdateOrderDto) {
    return { type: change.constructor.name };
  }
}

@Module({ controllers: [OrdersController] })
class AppModule {}

export async function startApp(): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }));
  await app.listen(0, '127.0.0.1');
  return app;
}
